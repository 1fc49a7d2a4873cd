import { warnOfExtra } from '../../diagnostics/arguments';
import { hop } from '../../schedulers/hop';
import { requireTime, schedulerOf, type SchedulerOptions } from '../../schedulers/timing';
import { type Operator, passing } from '../operator';

/**
 * Delivers each value, and the completion or failure, `ms` later.
 *
 * Demand: passes it on, so no more values are in flight than were requested.
 *
 * @example
 * just('later').pipe(delay(10)).sink(console.log); // => later
 */
export function delay<T, F>(ms: number, options: SchedulerOptions = {}): Operator<T, T, F> {
  warnOfExtra('delay', 2, arguments);
  requireTime('delay', 'ms', ms);
  return passing(hop(schedulerOf('delay', options), ms));
}
