import * as rx from 'rxjs';
import { Observable } from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { type Completion, endWith, observer } from '../../core/completion';
import { Credit } from '../../core/credit';
import { jobsFor } from '../../schedulers/jobs';
import type { SchedulerOptions } from '../../schedulers/timing';
import { check, hasMethod } from '../../support/checks';
import { currentContext } from '../../support/context';
import { forward, observe } from '../../support/observe';
import { serial } from '../../support/serial';
import { operator, type Operator, passing } from '../operator';
import { Permits, schedulerOfRate } from './permits';
import type { RateLimiter } from './rate-limiter';

/**
 * Publishes at most `count` values in any `ms`, by slowing upstream. It drops nothing, so put it just before the step
 * whose rate matters. Each subscription has a budget of its own, and so has each attempt of a `retry`: one
 * `rateLimit(5, 1000)` in twelve pipelines lets 60 through in a second. For one budget, give them a `RateLimiter`.
 *
 * Demand: passes it on as far as the limit allows, and holds nothing. With a limiter it asks for one value at a time,
 * which then waits for its permit, so that an idle pipeline takes none from the others.
 *
 * @example
 * const scheduler = new TestScheduler();
 * publisher(['a', 'b', 'c']).pipe(rateLimit(2, 1000, { scheduler })).sink((word) => console.log(word, scheduler.now()));
 * scheduler.run();
 * // => a 0
 * // => b 0
 * // => c 1000
 */
export function rateLimit<T, F>(limiter: RateLimiter): Operator<T, T, F>;
export function rateLimit<T, F>(count: number, ms: number, options?: SchedulerOptions): Operator<T, T, F>;
export function rateLimit<T, F>(limit: number | RateLimiter, ms?: number, options = {}): Operator<T, T, F> {
  warnOfExtra('rateLimit', 3, arguments);
  if (!hasMethod<RateLimiter>(limit, 'acquire')) return byOwnBudget(limit, ms as number, options);
  check(hasMethod<Observable<never>>(limit.turn, 'subscribe'), 'rateLimit', 'limiter', 'a RateLimiter', limit);
  check(ms === undefined, 'rateLimit', 'ms', 'left out, as the limiter has its own', ms);
  return byLimiter(limit);
}

// RxJS's operators for rates all drop values.
function byOwnBudget<T, F>(count: number, ms: number, options: SchedulerOptions): Operator<T, T, F> {
  const scheduler = schedulerOfRate('rateLimit', count, ms, options);
  if (count === Infinity) return passing(rx.identity);
  return operator(
    (upstream, credit) =>
      new Observable((subscriber) => {
        const schedule = jobsFor(subscriber, scheduler);
        const permits = new Permits(count, ms, scheduler);
        const wanted = new Credit(0, credit);
        let awaited = 0;

        const topUp = serial(() => {
          const free = permits.free();
          if (credit.owed > free) permits.onReturn(schedule, topUp);
          const more = Math.min(credit.owed, free) - awaited;
          if (more <= 0) return;
          awaited += more;
          wanted.add(more);
        });

        subscriber.add(() => permits.close());
        credit.watch(topUp);
        topUp();
        forward(upstream.open(wanted), subscriber, (value) => {
          // It counts as awaited until it has used its permit, so that a request during the delivery cannot.
          subscriber.next(value);
          if (subscriber.closed) return;
          permits.use();
          credit.take();
          awaited--;
          topUp();
        });
      }),
  );
}

function byLimiter<T, F>({ turn }: RateLimiter): Operator<T, T, F> {
  return operator(
    (upstream, credit) =>
      new Observable((subscriber) => {
        // The limiter's timer, or another pipeline, is what wakes this one.
        const inContext = currentContext();
        const wanted = new Credit(0, credit);
        let state: 'idle' | 'asking' | 'waiting' = 'idle';
        let ending: Completion | undefined;

        const goOn = (): void => {
          if (ending && state !== 'waiting') return endWith(subscriber, ending);
          if (state !== 'idle' || !credit.take()) return;
          state = 'asking';
          wanted.add(1);
        };
        const deliver = (value: T): void => {
          subscriber.next(value);
          state = 'idle';
          goOn();
        };
        const receive = (value: T): void => {
          state = 'waiting';
          forward(turn, subscriber, rx.noop, () => inContext(() => deliver(value)));
        };
        const end = (completion: Completion): void => {
          ending = completion;
          goOn();
        };

        credit.watch(goOn);
        goOn();
        observe(upstream.open(wanted), subscriber, observer(receive, end));
      }),
  );
}
