import { Observable } from 'rxjs';
import { type Completion, observer } from '../core/completion';
import { warn } from '../diagnostics/warn';
import { Ending } from '../core/ending';
import { pushed } from '../core/own-context';
import { type Paceable, paceWhile, type ReaderScope } from '../core/pacing';
import { type Open, Publisher } from '../core/publisher';
import { pushWatched } from '../core/rules/groups';
import { Outlet } from '../core/rules/hold';
import { DEFAULT_QUEUE_SIZE, type Limit, toLimit } from '../core/rules/limit';
import { hasMethod } from '../support/checks';
import { observe } from '../support/observe';
import { releaseStream } from './node-stream';

/** A default queue that gets this long is a sign of a source that was meant to be paced. */
const SUSPICIOUS_LENGTH = 10_000;

/** Queues an Observable's values up to `limit`. Without one it has the default, and a long queue is a warning. */
export function readObservable<T>(source: Observable<T>, caller: string, limit?: Limit): Open<T> {
  return (credit) =>
    new Observable((subscriber) => {
      const outlet = new Outlet<T>(credit, subscriber, limit ?? toLimit(caller, DEFAULT_QUEUE_SIZE));
      let hasWarned = false;
      const keep = (value: T): void => {
        pushWatched(value, outlet, subscriber, caller);
        if (limit || hasWarned || outlet.held.size <= SUSPICIOUS_LENGTH) return;
        hasWarned = true;
        const cure = `Wrap stock operators in through(), import them from 'rx-combine/rxjs', or give publisher() a size`;
        warn('unpaced', caller, `over 10,000 values are queued from an Observable, which cannot be slowed. ${cure}`);
      };

      // An ending of its own takes in the publishers beyond the Observable's operators, whoever cancels it.
      const ending = credit.scope?.cleanups && new Ending();
      ending?.shareWith(credit, subscriber);
      subscriber.add(ending);
      if (ending) (ending.scope as ReaderScope).release = releaseStream;

      const pacing = (ending || credit.owed !== Infinity) && hasMethod<Paceable<T>>(source, paceWhile);
      const isFull = (): boolean => credit.owed <= outlet.held.size;
      const [paced, wake] = pacing ? source[paceWhile](isFull) : [source];
      if (wake) credit.watch(wake);
      const end = (completion: Completion): void => {
        outlet.end(completion);
        ending?.cancel();
      };
      observe(
        pushed(credit, paced),
        ending ?? subscriber,
        observer((value) => outlet.offer(value) || keep(value), end),
      );
    });
}

// RxJS's `from` would bring its readers of every other kind of input into the bundle.
export function fromPromise<T>(promise: PromiseLike<T>): Publisher<T> {
  const open: Open<T> = (credit) =>
    new Observable((subscriber) => {
      const outlet = new Outlet<T>(credit, subscriber);
      const send = (value: T): void => {
        outlet.push(value);
        outlet.end();
      };
      promise.then(send, (error: unknown) => {
        // Any other thenable may run again at each `then`.
        if (promise instanceof Promise) credit.scope?.attempt?.onRepeat(promise, error, credit);
        subscriber.error(error);
      });
    });
  // Any other thenable may start its work at `then`, throw there, or call back twice.
  return Publisher.define(open, promise instanceof Promise ? { promise } : undefined);
}
