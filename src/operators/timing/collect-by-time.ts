import { warnOfExtra } from '../../diagnostics/arguments';
import { requireInterval, schedulerOf, type SchedulerOptions } from '../../schedulers/timing';
import { operator, type Operator } from '../operator';
import { COLLECT_OPTIONS, type CollectOptions, fillerOf } from '../reducing/batches';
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
  warnOfExtra('collectByTime', 2, arguments);
  requireInterval('collectByTime', 'ms', ms);
  const scheduler = schedulerOf('collectByTime', options);
  const window = { ms, count: Infinity, scheduler, fill: fillerOf<T>('collectByTime', Infinity, {}) };
  return operator((upstream, credit) => timedBatches(upstream, credit, window));
}

/**
 * `collectByTime` with batches of at most `count`. A full batch goes out without waiting, and does not move the grid.
 * It takes the options of `collect` too.
 *
 * Demand: asks for `count` values for each batch owed, less what it holds or already awaits, or for one at a time if
 * they have a `weight`.
 *
 * @example
 * publisher([1, 2, 3]).pipe(collectByTimeOrCount(100, 2)).sink(console.log);
 * // => [ 1, 2 ]
 * // => [ 3 ]
 */
export function collectByTimeOrCount<T, F>(
  ms: number,
  count: number,
  options: SchedulerOptions & CollectOptions<T> = {},
): Operator<T, T[], F> {
  warnOfExtra('collectByTimeOrCount', 3, arguments);
  requireInterval('collectByTimeOrCount', 'ms', ms);
  const scheduler = schedulerOf('collectByTimeOrCount', options, ...COLLECT_OPTIONS);
  const window = { ...options, ms, count, scheduler, fill: fillerOf('collectByTimeOrCount', count, options) };
  return operator((upstream, credit) => timedBatches(upstream, credit, window));
}
