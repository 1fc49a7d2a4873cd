import * as rx from 'rxjs';
import { Observable } from 'rxjs';
import { Credit } from '../../core/credit';
import { jobsFor } from '../../schedulers/jobs';
import { requireTime, schedulerOf, type SchedulerOptions } from '../../schedulers/timing';
import { requireCount } from '../../support/checks';
import { forward } from '../../support/observe';
import { Queue } from '../../support/queue';
import { serial } from '../../support/serial';
import type { Operator } from '../operator';
import { operator, passing } from '../operator';

/**
 * Publishes at most `count` values in any `ms`, by slowing upstream. It drops nothing and holds nothing, so put it just
 * before the step whose rate matters.
 *
 * Demand: passes it on as far as the limit allows. Each value uses up a permit, which comes back `ms` later.
 *
 * @example
 * const scheduler = new TestScheduler();
 * publisher(['a', 'b', 'c']).pipe(rateLimit(2, 1000, { scheduler })).sink((word) => console.log(word, scheduler.now()));
 * scheduler.run();
 * // => a 0
 * // => b 0
 * // => c 1000
 */
export function rateLimit<T, F>(count: number, ms: number, options: SchedulerOptions = {}): Operator<T, T, F> {
  requireCount('rateLimit', 'count', count, 1);
  requireTime('rateLimit', 'ms', ms);
  const scheduler = schedulerOf('rateLimit', options);
  if (count === Infinity) return passing(rx.identity);

  // RxJS's operators for rates all drop values.
  return operator(
    (upstream, credit) =>
      new Observable((subscriber) => {
        const schedule = jobsFor(subscriber, scheduler);
        const wanted = new Credit(0, credit);
        /** When each value of the last `ms` was delivered. */
        const sentAt = new Queue<number>();
        let awaited = 0;
        let isWaiting = false;

        const topUp = serial(() => {
          const now = scheduler.now();
          // A time in the future means that the clock was set back. Waiting for it could take any time.
          while (sentAt.size > 0 && (sentAt.peek() + ms <= now || sentAt.peek() > now + ms)) sentAt.shift();
          const permits = count - sentAt.size;
          const more = Math.min(credit.owed, permits) - awaited;
          if (credit.owed > permits && sentAt.size > 0 && !isWaiting) {
            isWaiting = true;
            schedule(stopWaiting, sentAt.peek() + ms - now);
          }
          if (more <= 0) return;
          awaited += more;
          wanted.add(more);
        });
        const stopWaiting = (): void => {
          isWaiting = false;
          topUp();
        };

        credit.watch(topUp);
        topUp();
        forward(upstream.open(wanted), subscriber, (value) => {
          // It counts as awaited until it has its time, so that a request during the delivery cannot use its permit.
          subscriber.next(value);
          sentAt.push(scheduler.now());
          credit.take();
          awaited--;
          topUp();
        });
      }),
  );
}
