import { Observable } from 'rxjs';
import { currentContext } from '../support/context';
import { forward } from '../support/observe';
import type { Credit } from './credit';

/**
 * Delivers what `source` sends in the async context of the subscription. Otherwise a value that `send` or `request`
 * releases would run in that caller's `AsyncLocalStorage` context or zone.
 */
export function inOwnContext<T>(source: Observable<T>): Observable<T> {
  return new Observable((subscriber) => {
    const context = currentContext();
    forward(
      source,
      subscriber,
      (value) => context(() => subscriber.next(value)),
      () => context(() => subscriber.complete()),
      (error) => context(() => subscriber.error(error)),
    );
  });
}

/**
 * `inOwnContext` for a source that pushes. Where no stage limits demand no value waits for another, so each stays in its
 * sender's context, as in RxJS.
 */
export function pushed<T>(credit: Credit, source: Observable<T>): Observable<T> {
  return credit.isPaced ? inOwnContext(source) : source;
}
