import { Subscription } from 'rxjs';
import { OperatorObserver } from '../../support/observe';
import type { Credit } from '../credit';
import type { Publisher } from '../publisher';
import { shortcutsOf } from '../interop/shortcuts';
import { closeUnopenedWith } from '../teardown/unopened';

/** A link that makes an inner publisher of each value, and starts it. A throw from `create` is the link's failure. */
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
      if (link.closed) abandon(inner, credit);
      else start(inner);
    } catch (reason) {
      link.error(reason);
    }
  };
  const link: OperatorObserver<T> = new OperatorObserver(next, complete, error);
  return link;
}

/** Lets go of an inner publisher whose making ended the subscription. */
export function abandon(inner: Publisher<unknown>, credit: Credit): void {
  shortcutsOf(inner).promise?.then(undefined, () => {});
  closeUnopenedWith(Subscription.EMPTY, inner, credit);
}
