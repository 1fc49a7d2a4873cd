import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { requireFunction } from '../../support/checks';
import { holding, type Operator } from '../operator';

/**
 * Folds all the values into one result, which starts from `initial`, and publishes it when upstream finishes.
 *
 * Demand: asks for everything; the result waits for a request.
 *
 * @example
 * publisher([1, 2, 3]).pipe(reduce(0, (sum, n) => sum + n)).sink(console.log); // => 6
 */
export function reduce<T, R, F>(initial: R, next: (result: R, value: T) => R): Operator<T, R, F> {
  warnOfExtra('reduce', 2, arguments);
  requireFunction('reduce', 'next', next);
  return holding(rx.reduce((result: R, value: T) => next(result, value), initial));
}

/**
 * `reduce` with a `next` that may throw, so the failure type becomes `unknown`.
 *
 * Demand: as `reduce`.
 *
 * @example
 * just('x').pipe(tryReduce(0n, (sum, text) => sum + BigInt(text)), replaceError('bad')).sink(console.log); // => bad
 */
export function tryReduce<T, R, F>(initial: R, next: (result: R, value: T) => R): Operator<T, R, F, unknown> {
  warnOfExtra('tryReduce', 2, arguments);
  requireFunction('tryReduce', 'next', next);
  return reduce(initial, next);
}
