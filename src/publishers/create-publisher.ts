import { Observable, type Subscriber as RxSubscriber } from 'rxjs';
import { warnOfExtra } from '../diagnostics/arguments';
import { endWith, requireCompletion } from '../core/completion';
import type { Credit } from '../core/credit';
import type { Demand } from '../core/demand';
import { pushed } from '../core/own-context';
import { Publisher } from '../core/publisher';
import type { Subscriber, Subscription } from '../core/subscriber';
import { check, hasMethod, isThenable, requireFunction } from '../support/checks';
import { shareInstances } from '../core/interop/copies';
import { tryOrReport } from '../support/report';
import { serial } from '../support/serial';

/** The subscriber that `createPublisher` hands over. Its `receive` always returns the further demand. */
export interface Downstream<Input, Failure> extends Subscriber<Input, Failure> {
  receive: (value: Input) => Demand;
}

/** A custom publisher sent a value that had not been requested. */
export class DemandExceededError extends Error {
  override readonly name = 'DemandExceededError';

  constructor() {
    super('A publisher sent more values than were requested. Count what request() asks for and receive() returns');
  }
}
shareInstances('DemandExceededError', DemandExceededError);

/**
 * Makes a custom publisher: Combine's `receive(subscriber:)`. Hand the subscriber a subscription, then send it values.
 *
 * Demand: add up what `request` asks for and what `receive` returns. Sending more than that fails the stream with a
 * `DemandExceededError`. `request` is never called during a delivery, so a plain loop cannot recurse.
 *
 * @example
 * const naturals = createPublisher<number, never>((subscriber) => {
 *   let next = 1;
 *   let cancelled = false;
 *   subscriber.receiveSubscription({
 *     request(demand) {
 *       while (demand-- > 0 && !cancelled) demand += subscriber.receive(next++);
 *     },
 *     cancel: () => (cancelled = true),
 *   });
 * });
 * naturals.pipe(prefix(3), collect()).sink(console.log); // => [ 1, 2, 3 ]
 */
export function createPublisher<Output, Failure = unknown>(
  receiveSubscriber: (subscriber: Downstream<Output, Failure>) => unknown,
): Publisher<Output, Failure> {
  warnOfExtra('createPublisher', 1, arguments, true);
  requireFunction('createPublisher', 'receiveSubscriber', receiveSubscriber);
  return Publisher.define<Output, Failure>(
    (credit) =>
      pushed(
        credit,
        new Observable((subscriber) => {
          const running = receiveSubscriber(guard(credit, subscriber));
          if (isThenable(running)) running.then(undefined, (error) => subscriber.error(error));
        }),
      ),
    { unguarded: receiveSubscriber },
  );
}

/** Speaks Combine's protocol to a custom publisher, and holds it to the contract. */
function guard<T, F>(credit: Credit, subscriber: RxSubscriber<T>): Downstream<T, F> {
  let upstream: Subscription | undefined;
  /** How much of what is owed the publisher has been told of. */
  let granted = 0;
  /** How many calls of `receive` are on the stack. Demand that comes meanwhile is returned from them, and not requested. */
  let deliveries = 0;
  let completed = false;

  const grant = (): Demand => {
    // Both may be `Infinity`, whose difference is `NaN`.
    if (granted === credit.owed || subscriber.closed) return 0;
    const more = credit.owed - granted;
    granted += more;
    return more;
  };
  const requestMore = serial(() => {
    if (!upstream || deliveries > 0) return;
    const more = grant();
    if (more === 0) return;
    tryOrReport(
      () => upstream?.request(more),
      (error) => subscriber.error(error),
    );
  });
  credit.watch(requestMore);

  return {
    receiveSubscription(subscription) {
      const ok = hasMethod<Subscription>(subscription, 'request') && hasMethod<Subscription>(subscription, 'cancel');
      check(ok, 'receiveSubscription', 'subscription', '{ request, cancel }', subscription);
      if (upstream) return subscription.cancel();
      upstream = subscription;
      subscriber.add(() => {
        if (!completed) tryOrReport(() => subscription.cancel());
      });
      requestMore();
    },
    receive(value) {
      if (granted === 0) subscriber.error(new DemandExceededError());
      if (subscriber.closed || completed) return 0;
      granted -= 1;
      credit.take();
      deliveries++;
      subscriber.next(value);
      deliveries--;
      return grant();
    },
    receiveCompletion(completion) {
      requireCompletion('receiveCompletion', completion);
      completed = true;
      endWith(subscriber, completion);
    },
  };
}
