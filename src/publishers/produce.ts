import { Observable, type Subscriber, Subscription } from 'rxjs';
import { warnOfExtra } from '../diagnostics/arguments';
import { type Completion, failure, finished } from '../core/completion';
import { Credit, scopeBelow } from '../core/credit';
import { warn, type Warning } from '../diagnostics/warn';
import { endingOf } from '../core/ending';
import { marks, type SourceGate } from '../core/pacing';
import { Publisher } from '../core/publisher';
import { Outlet } from '../core/rules/hold';
import { requireFunction } from '../support/checks';
import { currentContext } from '../support/context';
import { messageOf } from '../support/format';
import { forward } from '../support/observe';
import { quote } from '../support/quote';
import { watchdog } from '../diagnostics/stall-timer';
import { promiseOf } from './task';

type Work<T> = (send: (value: T) => Promise<void>, signal: AbortSignal) => unknown;

/**
 * Publishes what `work` sends, and ends as `work` does. It takes the place of `new Observable`, or of a subject that a
 * loop feeds, and runs once for each subscription, so `retry` runs it again. A cancel aborts `signal` and rejects the
 * sends, which is no error. A `for await` loop then waits for `work` to end.
 *
 * Demand: `work` starts at the first request, and `await send(value)` resolves when there is room for another value.
 * Sends that are not awaited queue in order. The steps of `rx-combine/rxjs` pace it too.
 *
 * @example
 * const pages = produce<string>(async (send, signal) => {
 *   for (let n = 1; ; n++) await send(await (await fetch(`data:,page ${n}`, { signal })).text());
 * });
 * for await (const page of pages.pipe(prefix(1))) console.log(page); // => page 1
 */
export function produce<T>(work: (send: (value: T) => Promise<void>, signal: AbortSignal) => unknown): Publisher<T> {
  warnOfExtra('produce', 1, arguments, true);
  requireFunction('produce', 'work', work);
  const source = Publisher.define<T, unknown>(
    (credit) =>
      new Observable((subscriber) => {
        const context = currentContext();
        let isStarted = false;
        const start = (): void => {
          if (isStarted || subscriber.closed || credit.owed === 0) return;
          isStarted = true;
          context(() => run(work, credit, subscriber));
        };
        credit.watch(start);
        start();
      }),
  );
  return Object.assign(source, { [marks]: { open: (gate: SourceGate) => behind(gate, source) } });
}

/** Asks for one value at a time, while `gate` is open. */
function behind<T>(gate: SourceGate, source: Publisher<T>): Observable<T> {
  return new Observable((subscriber) => {
    const [credit, pause] = [new Credit(1), gate.pauser(subscriber)];
    credit.scope = scopeBelow(subscriber);
    forward(source.open(credit), subscriber, (value) => {
      subscriber.next(value);
      if (gate.isClosed) void pause().then(() => credit.add(1));
      else credit.add(1);
    });
  });
}

function run<T>(work: Work<T>, credit: Credit, subscriber: Subscriber<T>): void {
  const outlet = new Outlet(credit, subscriber);
  const abort = new AbortController();
  const { signal } = abort;
  const [closed, refusal] = [deferred(), deferred()];
  /** What the sends that found no room wait for. */
  let room: Deferred | undefined;
  let [hasEnded, isRefused, hasWarned] = [false, false, false];

  const hasRoom = (): boolean => !signal.aborted && credit.owed > outlet.held.size;
  const refuse = (): void => {
    isRefused = true;
    refusal.resolve();
    room?.reject(signal.reason);
  };
  const send = (value: T): Promise<void> => {
    if (hasEnded && !signal.aborted) {
      tell('dropped', 'a value was sent after its function had ended. Await the end of what calls send', work, {
        value,
      });
      return Promise.resolve();
    }
    if (!signal.aborted) outlet.push(value);
    if (hasRoom()) return Promise.resolve();
    if (outlet.held.size > 1000 && !hasWarned) {
      hasWarned = true;
      tell('unpaced', 'over 1,000 values wait here. Await each send', work);
    }
    room ??= deferred();
    if (signal.aborted) refuse();
    return room.promise;
  };
  const end = (completion: Completion): void => {
    hasEnded = true;
    if (!signal.aborted) return outlet.end(completion);
    const error = completion.type === 'failure' ? completion.error : signal.reason;
    const { name, cause } = Object(error) as Error;
    if ([error, cause].includes(signal.reason) || name === 'AbortError') return closed.resolve();
    if (isRefused) return closed.reject(error);
    // It may be how a library tells of the abort, which must not end the process.
    tell('cleanup', `its function threw after a cancel: ${messageOf(error)}`, work, { value: error });
    closed.resolve();
  };
  const cancel = (): void => {
    abort.abort();
    if (room) refuse();
    if (hasEnded) return;
    // A function that takes no signal learns of the cancel at its next send, which may never come.
    endingOf(credit).close(() => closed.promise, isRefused || work.length > 1 ? undefined : refusal.promise);
    if (credit.scope?.ending) watchUntil(closed.promise, work);
  };

  credit.watch(() => {
    if (!hasRoom()) return;
    room?.resolve();
    room = undefined;
  });
  subscriber.add(() => (hasEnded && outlet.held.size === 0 ? room?.resolve() : cancel()));
  promiseOf(() => work(send, signal)).then(
    () => end(finished),
    (error: unknown) => end(failure(error)),
  );
}

function watchUntil(closed: Promise<void>, work: unknown): void {
  const wait = new Subscription();
  const speak = (): void => tell('stalled', 'its function has not ended since a cancel. Have it heed its signal', work);
  watchdog(wait, () => true, speak)();
  const stop = (): void => wait.unsubscribe();
  closed.then(stop, stop);
}

function tell(code: Warning['code'], problem: string, work: unknown, detail?: { value: unknown }): void {
  const place = quote(work as () => void);
  warn(code, 'produce', `${problem}. Look for: ${place}`, detail, place);
}

interface Deferred {
  promise: Promise<void>;
  resolve(): void;
  reject(error: unknown): void;
}

/** Nobody has to await it. */
function deferred(): Deferred {
  const result = {} as Deferred;
  result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
  result.promise.catch(() => {});
  return result;
}
