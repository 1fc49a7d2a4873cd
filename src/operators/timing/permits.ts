import type { SchedulerLike } from 'rxjs';
import { type Countdown, countdowns } from '../../schedulers/clock';
import type { Schedule } from '../../schedulers/jobs';
import { requireTime, schedulerOf, type SchedulerOptions } from '../../schedulers/timing';
import { requireCount } from '../../support/checks';
import { Queue } from '../../support/queue';

/** Checks a user's rate, and returns its scheduler. */
export function schedulerOfRate(caller: string, count: number, ms: number, options: SchedulerOptions): SchedulerLike {
  requireCount(caller, 'count', count, 1);
  requireTime(caller, 'ms', ms);
  return schedulerOf(caller, options);
}

/** A sliding window: `count` permits, each of which comes back `ms` after it is used. */
export class Permits {
  private readonly used = new Queue<Countdown>();
  private readonly startCountdown: () => Countdown;
  private awaited: Countdown | undefined;

  constructor(
    private readonly count: number,
    ms: number,
    scheduler: SchedulerLike,
  ) {
    this.startCountdown = countdowns(scheduler, ms);
  }

  free(): number {
    const { used } = this;
    while (used.size > 0 && used.peek().isOver()) used.shift();
    return this.count - used.size;
  }

  use(): void {
    if (this.count < Infinity) this.used.push(this.startCountdown());
  }

  /** Runs `job` when the oldest permit in use comes back, unless a job already waits. */
  onReturn(schedule: Schedule, job: () => void): void {
    if (this.awaited || this.used.size === 0) return;
    this.awaited = this.used.peek();
    this.awaited.whenOver(schedule, () => {
      this.awaited = undefined;
      job();
    });
  }

  /** Calls off the job, so that it keeps no process alive. */
  forget(): void {
    this.awaited?.forget();
    this.awaited = undefined;
  }

  /** Stops every timer. */
  close(): void {
    this.forget();
    while (this.used.size > 0) this.used.shift().cancel();
  }
}
