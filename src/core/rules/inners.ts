import { Subscription } from 'rxjs';
import { OperatorObserver } from '../../support/observe';
import type { Credit } from '../credit';
import type { Publisher } from '../publisher';
import { shortcutsOf } from '../interop/shortcuts';
import { closeUnopenedWith } from '../teardown/unopened';

/**
 * The observer of a `flatMap`'s upstream: it makes an inner publisher of each value, and starts it. A throw goes to
 * `error`.
 */
export function innersOf<T, R>(
  create: (value: T) => Publisher<R>,
  credit: Credit,
  start: (inner: Publisher<R>) => void,
  complete: () => void,
  error: (reason: unknown) => void,
): OperatorObserver<T> {
  const next = (value: T): void => {
    try {
      const inner = create(value);
      if (outer.closed) abandon(inner, credit);
      else start(inner);
    } catch (reason) {
      outer.error(reason);
    }
  };
  const outer: OperatorObserver<T> = new OperatorObserver(next, complete, error);
  return outer;
}

/**
 * Lets go of an inner publisher that will never be subscribed to, because the callback that made it ended the subscription.
 * Otherwise its rejection would be unhandled, and its streams would stay open.
 */
export function abandon(inner: Publisher<unknown>, credit: Credit): void {
  shortcutsOf(inner).promise?.then(undefined, () => {});
  // `EMPTY` has ended already, so they close at once.
  closeUnopenedWith(Subscription.EMPTY, inner, credit);
}
