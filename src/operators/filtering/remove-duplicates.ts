import { warnOfExtra } from '../../diagnostics/arguments';
import { requireFunction, requireOptionalFunctions } from '../../support/checks';
import type { Kept } from '../loose-callbacks';
import { keeping, type Operator } from '../operator';
import { sameValue } from '../same-value';

/**
 * Drops each value that equals the last one published. Without `areEqual`, objects compare by identity.
 *
 * Demand: passes it on, and asks for one more for each value that it drops.
 *
 * @example
 * publisher([1, 1, 2, 1]).pipe(removeDuplicates(), collect()).sink(console.log); // => [ 1, 2, 1 ]
 */
export function removeDuplicates<T extends V, F, V = T>(
  areEqual?: (previous: V, value: V) => boolean,
): Operator<T, Kept<T, V>['output'], F>;
export function removeDuplicates<T, F>(areEqual: (previous: T, value: T) => boolean = sameValue): Operator<T, T, F> {
  warnOfExtra('removeDuplicates', 1, arguments);
  requireFunction('removeDuplicates', 'areEqual', areEqual);
  return keeping(() => {
    let hasPrevious = false;
    let previous: T;
    return (value) => {
      if (hasPrevious && areEqual(previous, value)) return false;
      hasPrevious = true;
      previous = value;
      return true;
    };
  });
}

/**
 * `removeDuplicates` with an `areEqual` that may throw, so the failure type becomes `unknown`.
 *
 * Demand: as `removeDuplicates`.
 *
 * @example
 * publisher(['1', '01'])
 *   .pipe(tryRemoveDuplicates((a, b) => BigInt(a) === BigInt(b)), replaceError('bad'))
 *   .sink(console.log); // => 1
 */
export function tryRemoveDuplicates<T extends V, F, V = T>(
  areEqual?: (previous: V, value: V) => boolean,
): Operator<T, Kept<T, V>['output'], F, unknown>;
export function tryRemoveDuplicates<T, F>(areEqual?: (previous: T, value: T) => boolean): Operator<T, T, F, unknown> {
  warnOfExtra('tryRemoveDuplicates', 1, arguments);
  requireOptionalFunctions('tryRemoveDuplicates', { areEqual });
  return removeDuplicates(areEqual);
}
