import { Observable, Subscription } from 'rxjs';
import { isFunction, requireCount } from '../../support/checks';
import { observe } from '../../support/observe';
import { attempt } from '../../support/report';
import { relay } from '../../core/rules/relay';
import { serial } from '../../support/serial';
import { jobsFor } from '../../schedulers/jobs';
import { requireTime, schedulerOf, type SchedulerOptions } from '../../schedulers/timing';
import { operator, type Operator } from '../operator';

/**
 * On a failure, subscribes to upstream again, up to `count` times. `delay` is the wait before each retry: a time, or a
 * function of the retry's number, which starts at 1, and of the failure.
 *
 * Demand: passes it on; each new attempt is asked for what is still owed.
 *
 * @example
 * let calls = 0;
 * deferred(() => (++calls < 3 ? fail('busy') : just(calls)))
 *   .pipe(retry(5, { delay: (attempt) => 2 ** attempt }), replaceError(0))
 *   .sink(console.log); // => 3
 */
export function retry<T, F>(
  count: number,
  options: SchedulerOptions & { delay?: number | ((attempt: number, error: F) => number) } = {},
): Operator<T, T, F> {
  requireCount('retry', 'count', count);
  const scheduler = schedulerOf('retry', options, 'delay');
  const { delay } = options;
  if (delay !== undefined && !isFunction(delay)) requireTime('retry', 'delay', delay);

  // RxJS's `retry` overflows the stack after a few thousand synchronous failures.
  return operator(
    (upstream, credit) =>
      new Observable((subscriber) => {
        const open = relay(credit);
        const schedule = jobsFor(subscriber, scheduler);
        const fail = (error: unknown): void => subscriber.error(error);
        let retries = 0;
        let link: Subscription | undefined;

        const recover = (error: F): void => {
          if (retries++ === count) return fail(error);
          link?.unsubscribe();
          if (delay === undefined) return start();
          const ms = typeof delay === 'number' ? delay : delay(retries, error);
          requireTime('retry', `delay's result`, ms);
          schedule(start, ms);
        };
        const start = serial(() => {
          subscriber.add((link = new Subscription()));
          observe(open(upstream), link, {
            next: (value) => subscriber.next(value),
            error: (error: F) => attempt(() => recover(error), fail),
            complete: () => subscriber.complete(),
          });
        });
        start();
      }),
  );
}
