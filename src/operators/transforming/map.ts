import { warnOfExtra } from '../../diagnostics/arguments';
import { requireFunction } from '../../support/checks';
import { mapping, type Operator } from '../operator';

/**
 * Publishes what `transform` makes of each value.
 *
 * Demand: passes it on.
 *
 * @example
 * just(2).pipe(map((n) => n * 10)).sink(console.log); // => 20
 */
export function map<T, R, F>(transform: (value: T) => R): Operator<T, R, F> {
  warnOfExtra('map', 1, arguments);
  requireFunction('map', 'transform', transform);
  return mapping(() => transform);
}

/**
 * `map` with a `transform` that may throw, so the failure type becomes `unknown`.
 *
 * Demand: passes it on.
 *
 * @example
 * just('1.5').pipe(tryMap(BigInt), replaceError('not whole')).sink(console.log); // => not whole
 */
export function tryMap<T, R, F>(transform: (value: T) => R): Operator<T, R, F, unknown> {
  warnOfExtra('tryMap', 1, arguments);
  requireFunction('tryMap', 'transform', transform);
  return map(transform);
}
