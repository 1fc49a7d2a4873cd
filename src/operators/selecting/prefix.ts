import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { requireCount } from '../../support/checks';
import { type Operator, passing } from '../operator';

/**
 * Publishes the first `count` values, and finishes with the last of them.
 *
 * Demand: passes it on.
 *
 * @example
 * publisher([1, 2, 3]).pipe(prefix(2), collect()).sink(console.log); // => [ 1, 2 ]
 */
export function prefix<T, F>(count: number): Operator<T, T, F> {
  warnOfExtra('prefix', 1, arguments);
  requireCount('prefix', 'count', count);
  return passing(rx.take(count));
}
