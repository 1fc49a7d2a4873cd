import { identity, noop, Observable } from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { type Completion, endWith, observer } from '../../core/completion';
import { Credit } from '../../core/credit';
import { jobsFor } from '../../schedulers/jobs';
import type { SchedulerOptions } from '../../schedulers/timing';
import { check, hasMethod, isObject, requireOptionalFunctions, requireOptions } from '../../support/checks';
import { currentContext } from '../../support/context';
import { forward, observe } from '../../support/observe';
import { tryOrReport } from '../../support/report';
import { serial } from '../../support/serial';
import { operator, type Operator, passing } from '../operator';
import { Permits, schedulerOfRate } from './permits';
import { RateLimiter } from './rate-limiter';

/** The options of `rateLimit`. */
export interface RateLimitOptions<T> {
  /** How many permits a value takes, for a limit in tokens or bytes. More than the whole budget fails the stream. */
  cost?: ((value: T) => number) | undefined;
}

/**
 * Publishes at most `count` values in any `ms`, by slowing upstream. It drops nothing, so put it just before the step
 * whose rate matters. Each subscription has a budget of its own, and so has each attempt of a `retry`: one
 * `rateLimit(5, 1000)` in twelve pipelines lets 60 through in a second. For one budget, give them a `RateLimiter`.
 *
 * Demand: passes it on as far as the limit allows, and holds nothing. With a limiter or a `cost` it asks for one value at
 * a time, which then waits for its permit, so that an idle pipeline takes none from the others.
 *
 * @example
 * const scheduler = new TestScheduler();
 * publisher(['a', 'b', 'c']).pipe(rateLimit(2, 1000, { scheduler })).sink((word) => console.log(word, scheduler.now()));
 * scheduler.run();
 * // => a 0
 * // => b 0
 * // => c 1000
 */
export function rateLimit<T, F>(limiter: RateLimiter, options?: RateLimitOptions<T>): Operator<T, T, F>;
export function rateLimit<T, F>(
  count: number,
  ms: number,
  options?: SchedulerOptions & RateLimitOptions<T>,
): Operator<T, T, F>;
export function rateLimit<T, F>(limit: number | RateLimiter, second?: unknown, third = {}): Operator<T, T, F> {
  warnOfExtra('rateLimit', 3, arguments);
  if (!hasMethod<RateLimiter>(limit, 'acquire')) return byOwnBudget(limit, second as number, third);
  check(hasMethod<Observable<never>>(limit.turn, 'subscribe'), 'rateLimit', 'limiter', 'a RateLimiter', limit);
  check(second === undefined || isObject(second), 'rateLimit', 'ms', 'left out, as the limiter has its own', second);
  const options: RateLimitOptions<T> = second ?? {};
  requireOptions('rateLimit', options, 'cost');
  const { cost } = options;
  requireOptionalFunctions('rateLimit', { cost });
  check(!cost || limit.turnFor, 'rateLimit', 'limiter', 'of version 0.4 or later to take a cost', limit);
  return byLimiter(() => limit, cost);
}

// RxJS's operators for rates all drop values.
function byOwnBudget<T, F>(
  count: number,
  ms: number,
  options: SchedulerOptions & RateLimitOptions<T>,
): Operator<T, T, F> {
  const scheduler = schedulerOfRate('rateLimit', count, ms, options, 'cost');
  const { cost } = options;
  requireOptionalFunctions('rateLimit', { cost });
  // A value's cost is not known until it has come, so it has to wait here.
  if (cost) return byLimiter(() => new RateLimiter(count, ms, { scheduler }), cost);
  if (count === Infinity) return passing(identity);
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
          // It counts as awaited until it has used its permit. Otherwise a request during the delivery would take that
          // one.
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

function byLimiter<T, F>(getLimiter: () => RateLimiter, cost: RateLimitOptions<T>['cost']): Operator<T, T, F> {
  return operator(
    (upstream, credit) =>
      new Observable((subscriber) => {
        const limiter = getLimiter();
        // The limiter's timer or another pipeline wakes this one, and the value would run in their async context.
        const inContext = currentContext();
        const wanted = new Credit(0, credit);
        let state: 'idle' | 'asking' | 'waiting' = 'idle';
        let upstreamCompletion: Completion | undefined;

        const advance = (): void => {
          if (upstreamCompletion && state !== 'waiting') return endWith(subscriber, upstreamCompletion);
          if (state !== 'idle' || !credit.take()) return;
          state = 'asking';
          wanted.add(1);
        };
        const deliver = (value: T): void => {
          subscriber.next(value);
          state = 'idle';
          advance();
        };
        const waitInLine = (value: T): void => {
          state = 'waiting';
          const turn = cost ? limiter.turnFor('rateLimit', cost(value)) : limiter.turn;
          forward(turn, subscriber, noop, () => inContext(() => deliver(value)));
        };
        const fail = (error: unknown): void => subscriber.error(error);
        const receive = (value: T): void => tryOrReport(() => waitInLine(value), fail);
        const end = (completion: Completion): void => {
          upstreamCompletion = completion;
          advance();
        };

        credit.watch(advance);
        advance();
        observe(upstream.open(wanted), subscriber, observer(receive, end));
      }),
  );
}
