import { warnOfExtra } from '../../diagnostics/arguments';
import { requireFunction } from '../../support/checks';
import type { LooseTest } from '../loose-callbacks';
import { keeping, type Operator } from '../operator';

/** What is left of `T` after `filter(Boolean)`. */
export type Truthy<T> = Exclude<T, null | undefined | false | '' | 0 | 0n>;

/**
 * Publishes the values that pass `isIncluded`. A type guard narrows the output.
 *
 * Demand: passes it on, and asks for one more for each value that it drops.
 *
 * @example
 * publisher([1, 2, 3]).pipe(filter((n) => n % 2 === 0)).sink(console.log); // => 2
 */
export function filter<T, F>(isIncluded: BooleanConstructor): Operator<T, Truthy<T>, F>;
export function filter<T, S extends T, F>(isIncluded: (value: T) => value is S): Operator<T, S, F>;
export function filter<T, F, V = never>(isIncluded: LooseTest<V>): Operator<T, T, F>;
export function filter<T, F>(isIncluded: (value: T) => boolean): Operator<T, T, F>;
export function filter<T, F>(isIncluded: (value: T) => boolean): Operator<T, T, F> {
  warnOfExtra('filter', 1, arguments);
  requireFunction('filter', 'isIncluded', isIncluded);
  return keeping(() => isIncluded);
}

/**
 * `filter` with a test that may throw, so the failure type becomes `unknown`.
 *
 * Demand: as `filter`.
 *
 * @example
 * just('x').pipe(tryFilter((text) => BigInt(text) > 0), replaceError('bad')).sink(console.log); // => bad
 */
export function tryFilter<T, F>(isIncluded: BooleanConstructor): Operator<T, Truthy<T>, F, unknown>;
export function tryFilter<T, S extends T, F>(isIncluded: (value: T) => value is S): Operator<T, S, F, unknown>;
export function tryFilter<T, F, V = never>(isIncluded: LooseTest<V>): Operator<T, T, F, unknown>;
export function tryFilter<T, F>(isIncluded: (value: T) => boolean): Operator<T, T, F, unknown>;
export function tryFilter<T, F>(isIncluded: (value: T) => boolean): Operator<T, T, F, unknown> {
  warnOfExtra('tryFilter', 1, arguments);
  requireFunction('tryFilter', 'isIncluded', isIncluded);
  return filter(isIncluded);
}
