import { Observable, TimeoutError } from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { relay } from '../../core/rules/relay';
import { bursts } from '../../schedulers/clock';
import { jobsFor } from '../../schedulers/jobs';
import { requireTime, schedulerOf, type SchedulerOptions } from '../../schedulers/timing';
import { forward } from '../../support/observe';
import { type Operator, operator } from '../operator';

/**
 * Fails with RxJS's `TimeoutError` when a value has been owed for `ms` and has not come. Time that the subscriber takes
 * does not count, and values pass without a hop.
 *
 * Demand: passes it on. The clock runs only while something is owed.
 *
 * @example
 * empty({ completeImmediately: false })
 *   .pipe(idleTimeout(10), catchError((error) => just(error.name)))
 *   .sink(console.log); // => TimeoutError
 */
export function idleTimeout<T, F>(ms: number, options: SchedulerOptions = {}): Operator<T, T, F, F | TimeoutError<T>> {
  warnOfExtra('idleTimeout', 2, arguments);
  if (ms !== Infinity) requireTime('idleTimeout', 'ms', ms);
  const scheduler = schedulerOf('idleTimeout', options);

  // RxJS's `timeout` cannot stop its clock, and starts a timer for each value.
  return operator(
    (upstream, credit) =>
      new Observable((subscriber) => {
        const schedule = jobsFor(subscriber, scheduler);
        const isBurst = bursts(scheduler, schedule);
        let callOff: (() => void) | undefined;
        let isTiming = false;
        let seen = 0;
        let lastValue: T | null = null;

        const expire = (): void => {
          callOff = undefined;
          if (isTiming) subscriber.error(new TimeoutError({ meta: null, seen, lastValue }));
        };
        const startClock = (): void => {
          if (isTiming || credit.owed === 0 || ms === Infinity) return;
          isTiming = true;
          if (isBurst() && callOff) return;
          callOff?.();
          callOff = schedule(expire, ms);
        };

        credit.watch(startClock);
        startClock();
        forward(relay(credit)(upstream), subscriber, (value) => {
          seen++;
          isTiming = false;
          lastValue = value;
          subscriber.next(value);
          // A request during the delivery may have started the clock. Start again, or the subscriber's time would
          // count.
          isTiming = false;
          startClock();
        });
      }),
  );
}
