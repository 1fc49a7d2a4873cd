// Durations. RxJS's schedulers and ours tell the time by `Date.now()`, which tests pin and systems set forward or back.
// Nor will `performance.now()` do alone, as many fake timers leave it running. Only a timer is right under all of them.
import type { SchedulerLike, Subscription } from 'rxjs';
import { attempt } from '../support/report';
import type { Schedule } from './jobs';

/** A wait that is under way. It keeps a Node process alive only once a job waits for it. */
export interface Countdown {
  isOver(): boolean;
  /** Runs `job` on the scheduler, at the end or as soon as can be after it. A later call replaces the job. */
  whenOver(schedule: Schedule, job: () => void): void;
  /** Calls off the job, and lets the countdown run on. */
  forget(): void;
  cancel(): void;
}

const RealDate = Date;

/** Milliseconds that nobody can set. A bare JavaScript engine has only the date. */
export const monotonicNow = (): number => (typeof performance === 'object' ? performance : Date).now();

// Asked twice, since the millisecond can turn between the two readings.
const tellsTheDate = (scheduler: SchedulerLike): boolean =>
  scheduler.now() === Date.now() || scheduler.now() === Date.now();

/**
 * Returns a function that starts a countdown of `ms`. This is how to decide when something happens. Calls in one instant
 * may get the same countdown, which is what makes a burst cheap.
 */
export function countdowns(scheduler: SchedulerLike, ms: number): () => Countdown {
  const needsTimers = ms > 0 && tellsTheDate(scheduler);
  let latest: Wait | undefined;
  return () => {
    const instant = needsTimers ? Math.floor(monotonicNow()) : scheduler.now();
    const isBurst = latest?.instant === instant;
    if (isBurst && latest?.isFresh) return latest;
    latest = new Wait(scheduler, ms, instant);
    if (needsTimers) latest.startTimer(isBurst);
    return latest;
  };
}

/** With no timer it goes by the scheduler's clock, which is then a virtual one. */
class Wait implements Countdown {
  /** No time has passed, as far as any timer can tell. */
  isFresh = true;
  private readonly end: number;
  private timer?: Subscription & { id?: { ref?(): void; unref?(): void } };
  private hasRung = false;
  private job?: () => void;
  private callOff?: () => void;

  constructor(
    private readonly scheduler: SchedulerLike,
    private readonly ms: number,
    readonly instant: number,
  ) {
    this.end = scheduler.now() + ms;
  }

  startTimer(isBurst: boolean): void {
    const { scheduler, ms } = this;
    const ring = (): void => {
      this.hasRung = true;
      this.runJob();
    };
    const start = (): void => {
      // Node's timers can be a millisecond early.
      const timer = scheduler.schedule(
        () => (ms > 1 && this.end - scheduler.now() === 1 ? timer.add(scheduler.schedule(ring, 1)) : ring()),
        ms,
      );
      this.timer = timer;
      this.timer.id?.unref?.();
      this.isFresh = isBurst;
      if (isBurst) timer.add(scheduler.schedule(() => (this.isFresh = false), 1));
    };
    // A scheduler that cannot wait says so again in `whenOver`, if it comes to that.
    attempt(start, () => {});
  }

  isOver(): boolean {
    return this.timer ? this.hasRung : this.left() === 0;
  }

  whenOver(schedule: Schedule, job: () => void): void {
    this.forget();
    this.job = job;
    if (this.timer && !this.hasRung) this.timer.id?.ref?.();
    else this.callOff = schedule(() => this.runJob(), this.timer ? 0 : this.left());
  }

  forget(): void {
    this.job = undefined;
    this.callOff?.();
    this.timer?.id?.unref?.();
  }

  cancel(): void {
    this.isFresh = false;
    this.forget();
    this.timer?.unsubscribe();
  }

  private runJob(): void {
    const { job } = this;
    this.isFresh = false;
    this.job = undefined;
    job?.();
  }

  private left(): number {
    return Math.min(this.ms, Math.max(0, this.end - this.scheduler.now()));
  }
}

/**
 * Returns a function that tells the whole milliseconds since now, and never goes back. This is how to measure what has
 * happened. It follows a virtual clock, and a `Date` that fake timers have replaced.
 */
export function stopwatch(scheduler: SchedulerLike): () => number {
  const read = () => ({
    told: scheduler.now(),
    real: Math.floor(monotonicNow()),
    isReal: Date === RealDate && !('clock' in Date) && tellsTheDate(scheduler),
  });
  let last = read();
  let elapsed = 0;
  return () => {
    const now = read();
    elapsed += Math.max(0, now.isReal && last.isReal ? now.real - last.real : now.told - last.told);
    last = now;
    return elapsed;
  };
}
