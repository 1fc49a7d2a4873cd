import type { SchedulerLike } from 'rxjs';
import { Countdown, countdowns } from '../../schedulers/clock';
import type { Schedule } from '../../schedulers/jobs';
import { requireTime, schedulerOf, type SchedulerOptions } from '../../schedulers/timing';
import { requireCount } from '../../support/checks';
import { Queue } from '../../support/queue';

/** Checks a user's rate, and returns its scheduler. `options` may also hold `otherNames`. */
export function schedulerOfRate(
  caller: string,
  count: number,
  ms: number,
  options: SchedulerOptions,
  ...otherNames: string[]
): SchedulerLike {
  requireCount(caller, 'count', count, 1);
  requireTime(caller, 'ms', ms);
  return schedulerOf(caller, options, ...otherNames);
}

/** A sliding window: `count` permits, each of which comes back `ms` after it is used. */
export class Permits {
  private readonly used = new Queue<{ countdown: Countdown; cost: number }>();
  private readonly pauses = new Queue<Countdown>();
  private readonly startCountdown: () => Countdown;
  private spent = 0;
  private awaited: Countdown | undefined;

  constructor(
    private readonly count: number,
    ms: number,
    private readonly scheduler: SchedulerLike,
  ) {
    this.startCountdown = countdowns(scheduler, ms);
  }

  free(): number {
    const { used } = this;
    while (used.size > 0 && used.peek().countdown.isOver()) this.spent -= used.shift().cost;
    // Fractional costs leave a rounding error, which would refuse a cost of the whole budget for ever.
    if (used.size === 0) this.spent = 0;
    return this.count - this.spent;
  }

  use(cost = 1): void {
    if (this.count === Infinity || cost === 0) return;
    this.spent += cost;
    this.used.push({ countdown: this.startCountdown(), cost });
  }

  pause(ms: number): void {
    this.pauses.push(new Countdown(this.scheduler, ms));
  }

  isPaused(): boolean {
    const { pauses } = this;
    while (pauses.size > 0 && pauses.peek().isOver()) pauses.shift();
    return pauses.size > 0;
  }

  /** Runs `job` when the oldest pause ends, or else when the oldest permit comes back, unless a job already waits. */
  onReturn(schedule: Schedule, job: () => void): void {
    if (this.awaited || this.pauses.size + this.used.size === 0) return;
    this.awaited = this.pauses.size > 0 ? this.pauses.peek() : this.used.peek().countdown;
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
    while (this.used.size > 0) this.used.shift().countdown.cancel();
  }
}
