import { warnOfExtra } from '../../diagnostics/arguments';
import { requireFunction } from '../../support/checks';
import { mapping, type Operator } from '../operator';

/**
 * Publishes a running result, which starts from `initial`.
 *
 * Demand: passes it on.
 *
 * @example
 * publisher([1, 2, 3]).pipe(scan(0, (sum, n) => sum + n), collect()).sink(console.log); // => [ 1, 3, 6 ]
 */
export function scan<T, R, F>(initial: R, next: (result: R, value: T) => R): Operator<T, R, F> {
  warnOfExtra('scan', 2, arguments);
  requireFunction('scan', 'next', next);
  return mapping(() => {
    let result = initial;
    return (value) => {
      result = next(result, value);
      return result;
    };
  });
}

/**
 * `scan` with a `next` that may throw, so the failure type becomes `unknown`.
 *
 * Demand: passes it on.
 *
 * @example
 * just('x').pipe(tryScan(0n, (sum, text) => sum + BigInt(text)), replaceError('bad')).sink(console.log); // => bad
 */
export function tryScan<T, R, F>(initial: R, next: (result: R, value: T) => R): Operator<T, R, F, unknown> {
  warnOfExtra('tryScan', 2, arguments);
  requireFunction('tryScan', 'next', next);
  return scan(initial, next);
}
