import { warnOfExtra } from '../../diagnostics/arguments';
import type { Operator } from '../operator';
import { map } from './map';

/**
 * Publishes `replacement` in place of each `null` and `undefined`.
 *
 * Demand: passes it on.
 *
 * @example
 * publisher([1, null]).pipe(replaceNil(0), collect()).sink(console.log); // => [ 1, 0 ]
 */
export function replaceNil<T, F>(replacement: NoInfer<NonNullable<T>>): Operator<T, NonNullable<T>, F>;
export function replaceNil<T, R, F>(replacement: R): Operator<T, NonNullable<T> | R, F>;
export function replaceNil<T, R, F>(replacement: R): Operator<T, NonNullable<T> | R, F> {
  warnOfExtra('replaceNil', 1, arguments);
  return map((value: T) => value ?? replacement);
}
