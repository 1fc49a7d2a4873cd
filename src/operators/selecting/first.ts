import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { requireFunction, requireOptionalFunctions } from '../../support/checks';
import type { Truthy } from '../filtering/filter';
import type { LooseTest } from '../loose-callbacks';
import { holding, type Operator } from '../operator';

/**
 * Publishes the first value, or the first that passes `where`, and finishes. With no such value it just finishes.
 *
 * Demand: asks for everything; the result waits for a request.
 *
 * @example
 * publisher([1, 2, 3]).pipe(first((n) => n > 1)).sink(console.log); // => 2
 */
export function first<T, F>(where: BooleanConstructor): Operator<T, Truthy<T>, F>;
export function first<T, S extends T, F>(where: (value: T) => value is S): Operator<T, S, F>;
export function first<T, F, V = never>(where: LooseTest<V>): Operator<T, T, F>;
export function first<T, F>(where?: (value: T) => boolean): Operator<T, T, F>;
export function first<T, F>(where: (value: T) => boolean = () => true): Operator<T, T, F> {
  warnOfExtra('first', 1, arguments);
  requireFunction('first', 'where', where);
  return holding(
    rx.pipe(
      rx.filter((value) => where(value)),
      rx.take(1),
    ),
  );
}

/**
 * `first` with a `where` that may throw, so the failure type becomes `unknown`.
 *
 * Demand: as `first`.
 *
 * @example
 * just('x').pipe(tryFirst((text) => BigInt(text) > 0), replaceError('bad')).sink(console.log); // => bad
 */
export function tryFirst<T, S extends T, F>(where: (value: T) => value is S): Operator<T, S, F, unknown>;
export function tryFirst<T, F, V = never>(where: LooseTest<V>): Operator<T, T, F, unknown>;
export function tryFirst<T, F>(where?: (value: T) => boolean): Operator<T, T, F, unknown>;
export function tryFirst<T, F>(where?: (value: T) => boolean): Operator<T, T, F, unknown> {
  warnOfExtra('tryFirst', 1, arguments);
  requireOptionalFunctions('tryFirst', { where });
  return first(where);
}
