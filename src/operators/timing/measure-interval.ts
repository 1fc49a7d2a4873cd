import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { stopwatch } from '../../schedulers/clock';
import { schedulerOf, type SchedulerOptions } from '../../schedulers/timing';
import { type Operator, passing } from '../operator';

/**
 * Publishes, for each value, the milliseconds since the one before it or since subscription.
 *
 * Demand: passes it on.
 *
 * @example
 * const scheduler = new TestScheduler();
 * just('x').pipe(delay(30, { scheduler }), measureInterval({ scheduler })).sink(console.log);
 * scheduler.run(); // => 30
 */
export function measureInterval<T, F>(options: SchedulerOptions = {}): Operator<T, number, F> {
  warnOfExtra('measureInterval', 1, arguments);
  const scheduler = schedulerOf('measureInterval', options);
  return passing((source) =>
    rx.defer(() =>
      source.pipe(
        rx.timeInterval({ now: stopwatch(scheduler) } as rx.SchedulerLike),
        rx.map(({ interval }) => interval),
      ),
    ),
  );
}
