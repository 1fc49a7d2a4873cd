import { warnOfExtra } from '../../diagnostics/arguments';
import { requireFunction } from '../../support/checks';
import type { Kept, LooseTest } from '../loose-callbacks';
import { keeping, type Operator } from '../operator';

/**
 * Skips values until one fails `predicate`, then publishes that one and all the rest.
 *
 * Demand: passes it on, and asks for one more for each value that it skips.
 *
 * @example
 * publisher([1, 5, 1]).pipe(dropWhile((n) => n < 3), collect()).sink(console.log); // => [ 5, 1 ]
 */
export function dropWhile<T, F>(predicate: BooleanConstructor): Operator<T, T, F>;
export function dropWhile<T, F, V = never>(predicate: LooseTest<V>): Operator<T, T, F>;
export function dropWhile<T, F>(predicate: (value: T) => boolean): Operator<T, T, F>;
export function dropWhile<T, F>(predicate: (value: T) => boolean): Operator<T, T, F> {
  warnOfExtra('dropWhile', 1, arguments);
  requireFunction('dropWhile', 'predicate', predicate);
  return keeping(() => {
    let started = false;
    return (value) => {
      if (!started) started = !predicate(value);
      return started;
    };
  });
}

/**
 * `dropWhile` with a `predicate` that may throw, so the failure type becomes `unknown`.
 *
 * Demand: as `dropWhile`.
 *
 * @example
 * just('x').pipe(tryDropWhile((text) => BigInt(text) < 3), replaceError('bad')).sink(console.log); // => bad
 */
export function tryDropWhile<T extends V, F, V = T>(
  predicate: (value: V) => boolean,
): Operator<T, Kept<T, V>['output'], F, unknown>;
export function tryDropWhile<T, F>(predicate: (value: T) => boolean): Operator<T, T, F, unknown> {
  warnOfExtra('tryDropWhile', 1, arguments);
  requireFunction('tryDropWhile', 'predicate', predicate);
  return dropWhile(predicate);
}
