import { Observable, type SchedulerLike } from 'rxjs';
import { stopwatch } from './clock';
import { jobsFor } from './jobs';

/** Ticks on a fixed grid from subscription, skipping ticks that a busy thread missed. RxJS's `interval` drifts. */
export function ticks(interval: number, scheduler: SchedulerLike): Observable<void> {
  return new Observable((subscriber) => {
    const schedule = jobsFor(subscriber, scheduler);
    const elapsed = stopwatch(scheduler);
    let due = interval;
    const tick = (): void => {
      subscriber.next();
      const now = elapsed();
      // A real timer is at most a millisecond early. If it seems earlier, the timers are fake and the clock is not, and
      // going by the clock would make each wait longer than the last.
      if (due - now >= Math.min(interval, 2)) due = now;
      due += interval * Math.max(1, Math.floor((now - due) / interval) + 1);
      schedule(tick, due - now);
    };
    schedule(tick, interval);
  });
}
