import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { requireFunction } from '../../support/checks';
import { holding, type Operator } from '../operator';
import { sameValue } from '../same-value';

/**
 * Publishes `true` as soon as a value equals `value`, or `false` when upstream finishes. Objects compare by identity.
 *
 * Demand: asks for everything; the result waits for a request.
 *
 * @example
 * publisher([1, 2]).pipe(contains(2)).sink(console.log); // => true
 */
export function contains<T, F>(value: T): Operator<T, boolean, F> {
  warnOfExtra('contains', 1, arguments);
  return containsWhere((candidate) => sameValue(candidate, value));
}

/**
 * Publishes `true` as soon as a value passes `predicate`, or `false` when upstream finishes.
 *
 * Demand: asks for everything; the result waits for a request.
 *
 * @example
 * publisher([1, 2]).pipe(containsWhere((n) => n > 5)).sink(console.log); // => false
 */
export function containsWhere<T, F>(predicate: (value: T) => boolean): Operator<T, boolean, F> {
  warnOfExtra('containsWhere', 1, arguments);
  requireFunction('containsWhere', 'predicate', predicate);
  return holding(
    rx.pipe(
      rx.map((value: T) => Boolean(predicate(value))),
      rx.first((found) => found, false),
    ),
  );
}

/**
 * `containsWhere` with a `predicate` that may throw, so the failure type becomes `unknown`.
 *
 * Demand: as `containsWhere`.
 *
 * @example
 * just('x').pipe(tryContainsWhere((text) => BigInt(text) > 0), replaceError('bad')).sink(console.log); // => bad
 */
export function tryContainsWhere<T, F>(predicate: (value: T) => boolean): Operator<T, boolean, F, unknown> {
  warnOfExtra('tryContainsWhere', 1, arguments);
  requireFunction('tryContainsWhere', 'predicate', predicate);
  return containsWhere(predicate);
}
