import { warnOfExtra } from '../../diagnostics/arguments';
import { just } from '../../publishers/just';
import type { Operator } from '../operator';
import { catchError } from './catch-error';

/**
 * On a failure, publishes `replacement` and finishes, so the failure type becomes `never`.
 *
 * Demand: passes it on; the replacement waits for a request.
 *
 * @example
 * fail('offline').pipe(replaceError('cached')).sink(console.log); // => cached
 */
export function replaceError<T, F>(replacement: NoInfer<T>): Operator<T, T, F, never>;
export function replaceError<T, R, F>(replacement: R): Operator<T, T | R, F, never>;
export function replaceError<T, R, F>(replacement: R): Operator<T, T | R, F, never> {
  warnOfExtra('replaceError', 1, arguments);
  return catchError(() => just(replacement));
}
