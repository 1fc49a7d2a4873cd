import { warnOfExtra } from '../../diagnostics/arguments';
import { requireFunction } from '../../support/checks';
import type { Operator } from '../operator';
import { map } from '../transforming/map';
import { filter } from './filter';

/**
 * Publishes what `transform` makes of each value, unless that is `null` or `undefined`.
 *
 * Demand: passes it on, and asks for one more for each value that it drops.
 *
 * @example
 * publisher(['a1', 'b']).pipe(compactMap((text) => text.match(/\d/)?.[0])).sink(console.log); // => 1
 */
export function compactMap<T, R, F>(transform: (value: T) => R): Operator<T, NonNullable<R>, F> {
  warnOfExtra('compactMap', 1, arguments);
  requireFunction('compactMap', 'transform', transform);
  const isPresent = (value: R): value is NonNullable<R> => value !== null && value !== undefined;
  return (upstream) => map<T, R, F>(transform)(upstream).pipe(filter(isPresent));
}

/**
 * `compactMap` with a `transform` that may throw, so the failure type becomes `unknown`.
 *
 * Demand: as `compactMap`.
 *
 * @example
 * publisher(['null', '{']).pipe(tryCompactMap(JSON.parse), replaceError('bad')).sink(console.log); // => bad
 */
export function tryCompactMap<T, R, F>(transform: (value: T) => R): Operator<T, NonNullable<R>, F, unknown> {
  warnOfExtra('tryCompactMap', 1, arguments);
  requireFunction('tryCompactMap', 'transform', transform);
  return compactMap(transform);
}
