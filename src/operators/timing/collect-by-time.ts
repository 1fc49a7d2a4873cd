import { requireCount } from '../../support/checks';
import { requireInterval, schedulerOf, type SchedulerOptions } from '../../schedulers/timing';
import { operator, type Operator } from '../operator';
import { timedBatches } from './timed-batches';

/**
 * Publishes the values of each `ms` as an array. The windows lie on a fixed grid from subscription, and no batch is
 * empty. A finish sends the remainder first; a failure discards it.
 *
 * Demand: asks for everything. While nothing is owed, the batch grows without limit.
 *
 * @example
 * publisher([1, 2, 3]).pipe(collectByTime(100)).sink(console.log); // => [ 1, 2, 3 ]
 */
export function collectByTime<T, F>(ms: number, options: SchedulerOptions = {}): Operator<T, T[], F> {
  requireInterval('collectByTime', 'ms', ms);
  const scheduler = schedulerOf('collectByTime', options);
  return operator((upstream, credit) => timedBatches(upstream, credit, { ms, count: Infinity, scheduler }));
}

/**
 * `collectByTime` with batches of at most `count`. A full batch goes out without waiting, and does not move the grid.
 *
 * Demand: asks for `count` values for each batch owed, less what it holds or already awaits.
 *
 * @example
 * publisher([1, 2, 3]).pipe(collectByTimeOrCount(100, 2)).sink(console.log);
 * // => [ 1, 2 ]
 * // => [ 3 ]
 */
export function collectByTimeOrCount<T, F>(
  ms: number,
  count: number,
  options: SchedulerOptions = {},
): Operator<T, T[], F> {
  requireInterval('collectByTimeOrCount', 'ms', ms);
  requireCount('collectByTimeOrCount', 'count', count, 1);
  const scheduler = schedulerOf('collectByTimeOrCount', options);
  return operator((upstream, credit) => timedBatches(upstream, credit, { ms, count, scheduler }));
}
