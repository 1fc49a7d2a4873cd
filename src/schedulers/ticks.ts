import { Observable, type SchedulerLike } from 'rxjs';
import { jobsFor } from './jobs';

/** Ticks on a fixed grid from subscription, skipping ticks that a busy thread missed. RxJS's `interval` drifts. */
export function ticks(interval: number, scheduler: SchedulerLike): Observable<void> {
  return new Observable((subscriber) => {
    const schedule = jobsFor(subscriber, scheduler);
    let due = scheduler.now() + interval;
    const tick = (): void => {
      subscriber.next();
      const now = scheduler.now();
      // A whole interval early means that the clock was set back, so the grid starts again.
      if (due - now >= interval) due = now;
      due += interval * Math.max(1, Math.floor((now - due) / interval) + 1);
      schedule(tick, due - now);
    };
    schedule(tick, interval);
  });
}
