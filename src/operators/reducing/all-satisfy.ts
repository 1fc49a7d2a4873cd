import { warnOfExtra } from '../../diagnostics/arguments';
import { requireFunction } from '../../support/checks';
import type { Operator } from '../operator';
import { map } from '../transforming/map';
import { containsWhere } from './contains';

/**
 * Publishes `false` as soon as a value fails `predicate`, or `true` when upstream finishes.
 *
 * Demand: asks for everything; the result waits for a request.
 *
 * @example
 * publisher([1, 2]).pipe(allSatisfy((n) => n > 0)).sink(console.log); // => true
 */
export function allSatisfy<T, F>(predicate: (value: T) => boolean): Operator<T, boolean, F> {
  warnOfExtra('allSatisfy', 1, arguments);
  requireFunction('allSatisfy', 'predicate', predicate);
  const findException = containsWhere<T, F>((value) => !predicate(value));
  return (upstream) => findException(upstream).pipe(map((found) => !found));
}

/**
 * `allSatisfy` with a `predicate` that may throw, so the failure type becomes `unknown`.
 *
 * Demand: as `allSatisfy`.
 *
 * @example
 * just('x').pipe(tryAllSatisfy((text) => BigInt(text) > 0), replaceError('bad')).sink(console.log); // => bad
 */
export function tryAllSatisfy<T, F>(predicate: (value: T) => boolean): Operator<T, boolean, F, unknown> {
  warnOfExtra('tryAllSatisfy', 1, arguments);
  requireFunction('tryAllSatisfy', 'predicate', predicate);
  return allSatisfy(predicate);
}
