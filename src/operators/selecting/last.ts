import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { requireFunction, requireOptionalFunctions } from '../../support/checks';
import type { Truthy } from '../filtering/filter';
import type { LooseTest } from '../loose-callbacks';
import { holding, type Operator } from '../operator';

/**
 * Publishes the last value, or the last that passes `where`, when upstream finishes.
 *
 * Demand: asks for everything; the result waits for a request.
 *
 * @example
 * publisher([1, 2, 3]).pipe(last((n) => n < 3)).sink(console.log); // => 2
 */
export function last<T, F>(where: BooleanConstructor): Operator<T, Truthy<T>, F>;
export function last<T, S extends T, F>(where: (value: T) => value is S): Operator<T, S, F>;
export function last<T, F, V = never>(where: LooseTest<V>): Operator<T, T, F>;
export function last<T, F>(where?: (value: T) => boolean): Operator<T, T, F>;
export function last<T, F>(where: (value: T) => boolean = () => true): Operator<T, T, F> {
  warnOfExtra('last', 1, arguments);
  requireFunction('last', 'where', where);
  return holding(
    rx.pipe(
      rx.filter((value) => where(value)),
      rx.takeLast(1),
    ),
  );
}

/**
 * `last` with a `where` that may throw, so the failure type becomes `unknown`.
 *
 * Demand: as `last`.
 *
 * @example
 * just('x').pipe(tryLast((text) => BigInt(text) > 0), replaceError('bad')).sink(console.log); // => bad
 */
export function tryLast<T, S extends T, F>(where: (value: T) => value is S): Operator<T, S, F, unknown>;
export function tryLast<T, F, V = never>(where: LooseTest<V>): Operator<T, T, F, unknown>;
export function tryLast<T, F>(where?: (value: T) => boolean): Operator<T, T, F, unknown>;
export function tryLast<T, F>(where?: (value: T) => boolean): Operator<T, T, F, unknown> {
  warnOfExtra('tryLast', 1, arguments);
  requireOptionalFunctions('tryLast', { where });
  return last(where);
}
