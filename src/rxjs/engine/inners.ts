// Wraps the inners that are handed to RxJS's merging operators.
import * as rx from 'rxjs';
import { forward } from '../../support/observe';
import { fromGated } from './inputs';

export type Inner = rx.ObservableInput<unknown>;

/** How many queued inners RxJS may start one inside another. */
const MOST_NESTED = 64;

/**
 * Returns a function that wraps an inner, so that `onEnd` is called when it is over and RxJS has freed its slot. `open`
 * makes an Observable of it. With none, it runs as in RxJS.
 */
export function reportingEnds(
  onEnd: () => void,
  open?: (input: unknown) => rx.Observable<unknown>,
): (input: unknown) => Inner {
  // RxJS's `finalize` would cost each inner a second subscription. RxJS subscribes to an inner as soon as it has it, so
  // one proxy can stand for each in turn.
  let current: rx.Observable<unknown>;
  const proxy = new rx.Observable();
  proxy.subscribe = (reader?: unknown): rx.Subscription => {
    const subscription = current.subscribe(reader as rx.Subscriber<unknown>);
    subscription.add(onEnd);
    return subscription;
  };
  return (input) => {
    if (!open && input instanceof Promise && !(rx.observable in input)) return promiseReportingEnd(input, onEnd);
    current = open ? open(input) : fromGated(input, undefined);
    return proxy;
  };
}

/** A promise has no teardown, so it needs no finalizer, which costs RxJS more than the rest of an inner does. */
function promiseReportingEnd(promise: Promise<unknown>, onEnd: () => void): PromiseLike<unknown> {
  const then = (send: (value: unknown) => void, fail: () => void): Promise<void> =>
    promise.then((value) => {
      send(value);
      onEnd();
    }, fail);
  return { then } as PromiseLike<unknown>;
}

/**
 * RxJS starts a queued inner from inside the completion of the one before, so a long run of synchronous ones overflows
 * the stack. This returns a function that wraps every 64th inner, whose completion then goes through a loop.
 */
export function stackGuard(): (inner: Inner, index: number) => Inner {
  const completing: rx.Subscriber<unknown>[] = [];
  const complete = (subscriber: rx.Subscriber<unknown>): void => {
    completing.push(subscriber);
    const isLoopRunning = completing.length > 1;
    if (isLoopRunning) return;
    while (completing.length > 0) {
      completing[0].complete();
      completing.shift();
    }
  };
  return (inner, index) => {
    if (index % MOST_NESTED < MOST_NESTED - 1) return inner;
    return new rx.Observable((subscriber) =>
      forward(
        rx.from(inner),
        subscriber,
        (value) => subscriber.next(value),
        () => complete(subscriber),
      ),
    );
  };
}
