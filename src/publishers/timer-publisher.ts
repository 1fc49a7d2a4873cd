import { map } from 'rxjs';
import { warnOfExtra } from '../diagnostics/arguments';
import { Publisher } from '../core/publisher';
import { dropperOf, dropUnowed, UNWATCHED } from '../core/rules/drop';
import { ticks } from '../schedulers/ticks';
import { requireInterval, schedulerOf, type SchedulerOptions } from '../schedulers/timing';
import { PassthroughSubject } from '../subjects/passthrough-subject';
import { ConnectablePublisher } from './connectable';

/**
 * `Timer.publish`: publishes the time every `interval` milliseconds on a fixed grid, the first one interval after
 * `connect()`.
 *
 * Demand: each subscriber has its own, and misses the ticks that come while it has none.
 *
 * @example
 * timerPublisher(10).autoconnect().pipe(prefix(3), count()).sink(console.log); // => 3
 */
export function timerPublisher(interval: number, options: SchedulerOptions = {}): ConnectablePublisher<Date, never> {
  warnOfExtra('timerPublisher', 2, arguments);
  requireInterval('timerPublisher', 'interval', interval);
  const scheduler = schedulerOf('timerPublisher', options);
  const dropper = dropperOf('timerPublisher', UNWATCHED);
  const dates = Publisher.define<Date, never>((credit) =>
    ticks(interval, scheduler).pipe(
      dropUnowed(credit, dropper),
      map(() => new Date(scheduler.now())),
    ),
  );
  return ConnectablePublisher.through(dates, () => new PassthroughSubject<Date>(), dropper);
}
