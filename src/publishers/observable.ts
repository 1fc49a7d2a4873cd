import { Observable } from 'rxjs';
import { type Completion, observer } from '../core/completion';
import { TeardownScope } from '../core/teardown/teardown-scope';
import { pushed } from '../core/own-context';
import { type Paceable, paceWhile, type ReaderInfo } from '../core/interop/pacing';
import { type Open, Publisher } from '../core/publisher';
import { pushWatched } from '../core/rules/groups';
import { DemandBuffer } from '../core/rules/hold';
import { DEFAULT_QUEUE_SIZE, type Limit, toLimit } from '../core/rules/limit';
import { watchObservableQueue } from '../diagnostics/observable-queue';
import { hasMethod } from '../support/checks';
import { observe } from '../support/observe';
import { releaseStream } from './node-stream';

/** Queues an Observable's values up to `limit`. Without one it has the default, and a long queue is a warning. */
export function readObservable<T>(source: Observable<T>, caller: string, limit?: Limit): Open<T> {
  return (credit) =>
    new Observable((subscriber) => {
      const buffer = new DemandBuffer<T>(credit, subscriber, limit ?? toLimit(caller, DEFAULT_QUEUE_SIZE));
      const onQueued = watchObservableQueue(caller);
      const receive = (value: T): void => {
        if (buffer.offer(value)) return;
        pushWatched(value, buffer, subscriber, caller);
        if (!limit) onQueued(buffer.held.size);
      };

      const isFull = (): boolean => credit.owed <= buffer.held.size;

      // Sources inside the Observable have no counter, and find this scope through their subscribers. Without it a loop
      // would not wait for them when an operator in between, such as `prefix`, cancels them.
      const teardown = credit.scope?.cleanups && new TeardownScope();
      if (teardown) {
        teardown.shareWith(credit, subscriber);
        subscriber.add(teardown);
        (teardown.scope as ReaderInfo).release = (input) => releaseStream(input, teardown, !isFull());
      }

      const isPaced = (teardown || credit.owed !== Infinity) && hasMethod<Paceable<T>>(source, paceWhile);
      // A queue of the user's own size has no room for a source to run ahead in.
      const queued = limit ? undefined : (): number => buffer.held.size;
      const [paced, wake] = isPaced ? source[paceWhile](isFull, queued) : [source];
      if (wake) credit.watch(wake);
      const end = (completion: Completion): void => {
        buffer.end(completion);
        teardown?.cancel();
      };
      observe(pushed(credit, paced), teardown ?? subscriber, observer(receive, end));
    });
}

// RxJS's `from` would bring its readers of every other kind of input into the bundle.
export function fromPromise<T>(promise: PromiseLike<T>): Publisher<T> {
  const open: Open<T> = (credit) =>
    new Observable((subscriber) => {
      const buffer = new DemandBuffer<T>(credit, subscriber);
      const send = (value: T): void => {
        buffer.push(value);
        buffer.end();
      };
      promise.then(send, (error: unknown) => {
        // Only a real promise has failed for good. Any other thenable may run again at each `then`.
        if (promise instanceof Promise) credit.scope?.attempt?.onRepeat(promise, error, credit);
        subscriber.error(error);
      });
    });
  // Only a real promise is safe as a shortcut. Any other thenable may start its work at `then`, throw there, or
  // call back twice.
  return Publisher.define(open, promise instanceof Promise ? { promise } : undefined);
}
