import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { check, requireFunction, requireOptionalFunctions } from '../../support/checks';
import type { Kept } from '../loose-callbacks';
import { holding, type Operator } from '../operator';

type Order<T> = (a: T, b: T) => boolean;

/**
 * Publishes the least value when upstream finishes, and the first of them on a tie. Values are compared with `<`, or
 * with `areInIncreasingOrder`, which returns a boolean.
 *
 * Demand: asks for everything; the result waits for a request.
 *
 * @example
 * publisher([2, 1, 3]).pipe(min()).sink(console.log); // => 1
 */
export function min<T extends V, F, V = T>(
  areInIncreasingOrder?: (a: V, b: V) => boolean,
): Operator<T, Kept<T, V>['output'], F>;
export function min<T, F>(areInIncreasingOrder?: Order<T>): Operator<T, T, F> {
  warnOfExtra('min', 1, arguments);
  const precedes = checked('min', areInIncreasingOrder);
  return holding(rx.reduce((least: T, value: T) => (precedes(value, least) ? value : least)));
}

/**
 * Publishes the greatest value when upstream finishes, and the first of them on a tie. It compares as `min` does.
 *
 * Demand: asks for everything; the result waits for a request.
 *
 * @example
 * publisher(['bb', 'c']).pipe(max((a, b) => a.length < b.length)).sink(console.log); // => bb
 */
export function max<T extends V, F, V = T>(
  areInIncreasingOrder?: (a: V, b: V) => boolean,
): Operator<T, Kept<T, V>['output'], F>;
export function max<T, F>(areInIncreasingOrder?: Order<T>): Operator<T, T, F> {
  warnOfExtra('max', 1, arguments);
  const precedes = checked('max', areInIncreasingOrder);
  return holding(rx.reduce((greatest: T, value: T) => (precedes(greatest, value) ? value : greatest)));
}

/**
 * `min` with a comparison that may throw, so the failure type becomes `unknown`.
 *
 * Demand: as `min`.
 *
 * @example
 * publisher(['10', '9']).pipe(tryMin((a, b) => BigInt(a) < BigInt(b)), replaceError('bad')).sink(console.log); // => 9
 */
export function tryMin<T extends V, F, V = T>(
  areInIncreasingOrder?: (a: V, b: V) => boolean,
): Operator<T, Kept<T, V>['output'], F, unknown>;
export function tryMin<T, F>(areInIncreasingOrder?: Order<T>): Operator<T, T, F, unknown> {
  warnOfExtra('tryMin', 1, arguments);
  requireOptionalFunctions('tryMin', { areInIncreasingOrder });
  return min(areInIncreasingOrder);
}

/**
 * `max` with a comparison that may throw, so the failure type becomes `unknown`.
 *
 * Demand: as `max`.
 *
 * @example
 * publisher(['1', 'x']).pipe(tryMax((a, b) => BigInt(a) < BigInt(b)), replaceError('bad')).sink(console.log); // => bad
 */
export function tryMax<T extends V, F, V = T>(
  areInIncreasingOrder?: (a: V, b: V) => boolean,
): Operator<T, Kept<T, V>['output'], F, unknown>;
export function tryMax<T, F>(areInIncreasingOrder?: Order<T>): Operator<T, T, F, unknown> {
  warnOfExtra('tryMax', 1, arguments);
  requireOptionalFunctions('tryMax', { areInIncreasingOrder });
  return max(areInIncreasingOrder);
}

// RxJS's `min` and `max` take a comparator that returns a number, which would give a wrong answer here without a word.
function checked<T>(caller: string, order: Order<T> = (a, b) => a < b): Order<T> {
  requireFunction(caller, 'areInIncreasingOrder', order);
  return (a, b) => {
    const answer = order(a, b);
    check(typeof answer === 'boolean', caller, `areInIncreasingOrder's result`, 'a boolean', answer);
    return answer;
  };
}
