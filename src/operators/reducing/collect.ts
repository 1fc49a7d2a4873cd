import * as rx from 'rxjs';
import { requireCount } from '../../support/checks';
import { times } from '../../core/rules/translate';
import { holding, operator, type Operator } from '../operator';

/**
 * Publishes arrays of `count` values, then any remainder. Without `count`, it publishes one array of all the values.
 *
 * Demand: each array requested asks upstream for `count` values. Without `count` it asks for everything, and its
 * memory grows with the input.
 *
 * @example
 * publisher([1, 2, 3]).pipe(collect(2)).sink(console.log);
 * // => [ 1, 2 ]
 * // => [ 3 ]
 */
export function collect<T, F>(count?: number): Operator<T, T[], F> {
  if (count === undefined) return holding(rx.toArray());
  requireCount('collect', 'count', count, 1);
  return operator((upstream, credit) => upstream.open(times(credit, count)).pipe(rx.bufferCount(count)));
}
