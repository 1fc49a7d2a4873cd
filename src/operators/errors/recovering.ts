import * as rx from 'rxjs';
import type { Credit } from '../../core/credit';
import { endWithMark, followsFlush, forgetFlush, markedFailure } from '../../core/flush';
import { forward } from '../../support/observe';

/**
 * RxJS's `catchError`. A replacement that fails at once, with no value, is the same failure under another error, so it
 * still waits for the work on a flushed batch. Any later failure is a new one.
 */
export function recovering<T, F, R>(
  credit: Credit,
  replace: (error: F) => rx.Observable<R>,
): rx.OperatorFunction<T, T | R> {
  return rx.catchError((error: F) => {
    if (!followsFlush(credit, error)) return replace(error);
    forgetFlush(credit);
    return new rx.Observable<R>((subscriber) => {
      let isSameFailure = true;
      const next = (value: R): void => {
        isSameFailure = false;
        subscriber.next(value);
      };
      const fail = (reason: unknown): void => endWithMark(subscriber, markedFailure(reason, isSameFailure), credit);
      const replacement = rx.defer(() => replace(error));
      forward(replacement, subscriber, next, undefined, fail);
      isSameFailure = false;
    });
  });
}
