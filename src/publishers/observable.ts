import { Observable } from 'rxjs';
import { type Completion, observer } from '../core/completion';
import { Ending } from '../core/ending';
import { pushed } from '../core/own-context';
import { type Paceable, paceWhile, type ReaderScope } from '../core/pacing';
import { type Open, Publisher } from '../core/publisher';
import { pushWatched } from '../core/rules/groups';
import { Outlet } from '../core/rules/hold';
import { DEFAULT_QUEUE_SIZE, type Limit, toLimit } from '../core/rules/limit';
import { watchObservableQueue } from '../diagnostics/observable-queue';
import { hasMethod } from '../support/checks';
import { observe } from '../support/observe';
import { releaseStream } from './node-stream';

/** Queues an Observable's values up to `limit`. Without one it has the default, and a long queue is a warning. */
export function readObservable<T>(source: Observable<T>, caller: string, limit?: Limit): Open<T> {
  return (credit) =>
    new Observable((subscriber) => {
      const outlet = new Outlet<T>(credit, subscriber, limit ?? toLimit(caller, DEFAULT_QUEUE_SIZE));
      const onQueued = watchObservableQueue(caller);
      const receive = (value: T): void => {
        if (outlet.offer(value)) return;
        pushWatched(value, outlet, subscriber, caller);
        if (!limit) onQueued(outlet.held.size);
      };

      const isFull = (): boolean => credit.owed <= outlet.held.size;

      // An ending of its own takes in the publishers beyond the Observable's operators, whoever cancels it.
      const ending = credit.scope?.cleanups && new Ending();
      ending?.shareWith(credit, subscriber);
      subscriber.add(ending);
      if (ending) (ending.scope as ReaderScope).release = (input) => releaseStream(input, ending, !isFull());

      const pacing = (ending || credit.owed !== Infinity) && hasMethod<Paceable<T>>(source, paceWhile);
      // A queue of the user's own size has no room for a source to run ahead in.
      const queued = limit ? undefined : (): number => outlet.held.size;
      const [paced, wake] = pacing ? source[paceWhile](isFull, queued) : [source];
      if (wake) credit.watch(wake);
      const end = (completion: Completion): void => {
        outlet.end(completion);
        ending?.cancel();
      };
      observe(pushed(credit, paced), ending ?? subscriber, observer(receive, end));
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
