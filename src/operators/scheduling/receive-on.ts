import type { SchedulerLike } from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { hop } from '../../schedulers/hop';
import { requireScheduler } from '../../schedulers/timing';
import { type Operator, passing } from '../operator';

/**
 * Delivers values and the completion on `scheduler`, which moves only the stages that follow. A `DispatchQueue` is the
 * fast choice: RxJS's `asyncScheduler` starts a timer for each value.
 *
 * Demand: passes it on without a hop. Under unlimited demand, values wait on the scheduler without limit.
 *
 * @example
 * just('hi').pipe(receiveOn(DispatchQueue.main)).sink(() => console.log(DispatchQueue.current?.label)); // => main
 */
export function receiveOn<T, F>(scheduler: SchedulerLike): Operator<T, T, F> {
  warnOfExtra('receiveOn', 1, arguments);
  requireScheduler('receiveOn', scheduler);
  return passing(hop(scheduler));
}
