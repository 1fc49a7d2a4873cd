import { Observable, type Subscriber } from 'rxjs';
import { warnOfExtra } from '../diagnostics/arguments';
import { Publisher } from '../core/publisher';
import { requireFunction } from '../support/checks';

/**
 * Publishes the result of `work`, which runs once for each subscription, so `retry` runs it again. A cancel aborts
 * `signal`; a task that has ended is not aborted.
 *
 * Demand: `work` starts at the first request.
 *
 * @example
 * const status = task(async (signal) => (await fetch('data:,hello', { signal })).status);
 * for await (const code of status) console.log(code); // => 200
 */
export function task<T>(work: (signal: AbortSignal) => T | PromiseLike<T>): Publisher<T> {
  warnOfExtra('task', 1, arguments, true);
  requireFunction('task', 'work', work);
  // RxJS's `defer` starts at subscription, and has no signal.
  return Publisher.define(
    (credit) =>
      new Observable((subscriber) => {
        let isStarted = false;
        credit.drive(() => {
          if (isStarted || subscriber.closed || !credit.take()) return;
          isStarted = true;
          run(work, subscriber);
        });
      }),
  );
}

function run<T>(work: (signal: AbortSignal) => T | PromiseLike<T>, subscriber: Subscriber<T>): void {
  const abort = new AbortController();
  let hasEnded = false;
  subscriber.add(() => {
    if (!hasEnded) abort.abort();
  });
  promiseOf(() => work(abort.signal)).then(
    (value) => {
      hasEnded = true;
      subscriber.next(value);
      subscriber.complete();
    },
    (error: unknown) => {
      hasEnded = true;
      subscriber.error(error);
    },
  );
}

/** The result of `work` as a promise, even if it throws. */
export function promiseOf<T>(work: () => T | PromiseLike<T>): Promise<T> {
  try {
    return Promise.resolve(work());
  } catch (error) {
    return Promise.reject(error);
  }
}
