import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { requireFunction } from '../../support/checks';
import type { Truthy } from '../filtering/filter';
import type { LooseTest } from '../loose-callbacks';
import { type Operator, passing } from '../operator';

/**
 * Publishes values until one fails `predicate`, and finishes.
 *
 * Demand: passes it on.
 *
 * @example
 * publisher([1, 5, 1]).pipe(prefixWhile((n) => n < 3)).sink(console.log); // => 1
 */
export function prefixWhile<T, F>(predicate: BooleanConstructor): Operator<T, Truthy<T>, F>;
export function prefixWhile<T, S extends T, F>(predicate: (value: T) => value is S): Operator<T, S, F>;
export function prefixWhile<T, F, V = never>(predicate: LooseTest<V>): Operator<T, T, F>;
export function prefixWhile<T, F>(predicate: (value: T) => boolean): Operator<T, T, F>;
export function prefixWhile<T, F>(predicate: (value: T) => boolean): Operator<T, T, F> {
  warnOfExtra('prefixWhile', 1, arguments);
  requireFunction('prefixWhile', 'predicate', predicate);
  return passing(rx.takeWhile((value) => predicate(value)));
}

/**
 * `prefixWhile` with a `predicate` that may throw, so the failure type becomes `unknown`.
 *
 * Demand: passes it on.
 *
 * @example
 * just('x').pipe(tryPrefixWhile((text) => BigInt(text) < 3), replaceError('bad')).sink(console.log); // => bad
 */
export function tryPrefixWhile<T, S extends T, F>(predicate: (value: T) => value is S): Operator<T, S, F, unknown>;
export function tryPrefixWhile<T, F, V = never>(predicate: LooseTest<V>): Operator<T, T, F, unknown>;
export function tryPrefixWhile<T, F>(predicate: (value: T) => boolean): Operator<T, T, F, unknown>;
export function tryPrefixWhile<T, F>(predicate: (value: T) => boolean): Operator<T, T, F, unknown> {
  warnOfExtra('tryPrefixWhile', 1, arguments);
  requireFunction('tryPrefixWhile', 'predicate', predicate);
  return prefixWhile(predicate);
}
