import * as rx from 'rxjs';
import type { Credit } from '../../core/credit';
import { endWithMark, followsFlush, forgetFlush, markedFailure } from '../../core/flush';
import type { Publisher } from '../../core/publisher';
import { shortcutsOf } from '../../core/interop/shortcuts';
import { forward } from '../../support/observe';

/**
 * RxJS's `catchError`, for a failure that may follow a flush. If `handler` only throws it on, it still waits for the work
 * on the flushed batch. That is so when the replacement fails at once with no value, or is a promise that rejects with
 * the same error or with it as `cause`. Any other failure is a new one.
 */
export function recovering<T, F, R>(
  credit: Credit,
  handler: (error: F) => Publisher<R>,
  open = (replacement: Publisher<R>): rx.Observable<R> => replacement.open(credit),
): rx.OperatorFunction<T, T | R> {
  return rx.catchError((error: F) => {
    if (!followsFlush(credit, error)) return open(handler(error));
    forgetFlush(credit);
    return new rx.Observable<R>((subscriber) => {
      let isAtOnce = true;
      let isPromise = false;
      const opened = rx.defer(() => {
        const replacement = handler(error);
        isPromise = shortcutsOf(replacement).promise !== undefined;
        return open(replacement);
      });
      const next = (value: R): void => {
        isAtOnce = false;
        subscriber.next(value);
      };
      const fail = (reason: unknown): void => {
        const isRethrown = isPromise && [reason, (reason as Error | undefined)?.cause].includes(error);
        endWithMark(subscriber, markedFailure(reason, isAtOnce || isRethrown), credit);
      };
      forward(opened, subscriber, next, undefined, fail);
      isAtOnce = false;
    });
  });
}
