import { Observable, type Subscriber } from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import type { Schedule } from '../../schedulers/jobs';
import type { SchedulerOptions } from '../../schedulers/timing';
import { onAbort } from '../../support/abort';
import { requireOptionalSignal } from '../../support/checks';
import { attempt } from '../../support/report';
import { serial } from '../../support/serial';
import { Permits, schedulerOfRate } from './permits';

/**
 * One budget of `count` permits in any `ms`, for any number of pipelines, calls and retries. Calls `acquire` a permit,
 * and pipelines take theirs through `rateLimit(limiter)`. All wait in one line, first come first served. It keeps a
 * process alive only while something waits, so it needs no closing.
 *
 * @example
 * const scheduler = new TestScheduler();
 * const limiter = new RateLimiter(2, 1000, { scheduler });
 * publisher(['a', 'b']).pipe(rateLimit(limiter)).subscribe();
 * void limiter.acquire().then(() => console.log(scheduler.now()));
 * await scheduler.advanceAsync(5000); // => 1000
 */
export class RateLimiter {
  /** @internal Waits in line, and completes to give a permit. To unsubscribe leaves the line. */
  readonly turn: Observable<never>;

  constructor(count: number, ms: number, options: SchedulerOptions = {}) {
    warnOfExtra('RateLimiter', 3, arguments);
    const scheduler = schedulerOfRate('RateLimiter', count, ms, options);
    const permits = new Permits(count, ms, scheduler);
    const line = new Set<Subscriber<never>>();
    // Kept, since a new iterator would step over the gaps of all who were served. It is never read to its end.
    const front = line.values();
    const schedule: Schedule = (job, wait) => {
      const action = scheduler.schedule(job, wait);
      return () => action.unsubscribe();
    };
    const serve = serial(() => {
      while (line.size > 0) {
        if (permits.free() === 0) return permits.onReturn(schedule, serveOrFail);
        const waiter = front.next().value as Subscriber<never>;
        line.delete(waiter);
        waiter.complete();
        // Timed from after the delivery, so that a slow one cannot crowd the next window.
        permits.use();
      }
    });
    const serveOrFail = (): void => attempt(serve, (error) => [...line].forEach((waiter) => waiter.error(error)));

    this.turn = new Observable((waiter) => {
      line.add(waiter);
      waiter.add(() => {
        line.delete(waiter);
        if (line.size === 0) permits.forget();
      });
      serveOrFail();
    });
    this.acquire = this.acquire.bind(this);
  }

  /** Resolves with a permit used. If `signal` aborts first, it rejects with the reason and uses none. */
  acquire(signal?: AbortSignal): Promise<void> {
    requireOptionalSignal('acquire', signal);
    return new Promise((resolve, reject) => {
      if (signal?.aborted) return reject(signal.reason);
      const wait = this.turn.subscribe({ complete: resolve, error: reject });
      if (signal) wait.add(onAbort(signal, () => (wait.unsubscribe(), reject(signal.reason))));
    });
  }
}
