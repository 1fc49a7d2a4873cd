import type { SchedulerLike, Subscription } from 'rxjs';
import { warnOfExtra } from '../diagnostics/arguments';
import { refuseNumber } from '../support/checks';
import { Action, type Enqueue, type Job, type Work } from '../schedulers/action';
import { settle } from '../support/next-turn';
import { Agenda } from './agenda';
import { SkippingScheduler } from './skipping-scheduler';

const MOST_CLOCK_MOVES = 1_000_000;

/**
 * A clock that moves only by hand, so that a test of timing runs at once and always the same way. It starts at 0. Jobs
 * that are due at the same time run in the order that they were scheduled.
 *
 * @example
 * const scheduler = new TestScheduler();
 * just('due').pipe(delay(1000, { scheduler })).sink(console.log);
 * scheduler.advance(999);
 * scheduler.advance(1); // => due
 */
export class TestScheduler implements SchedulerLike {
  private time = 0;
  private readonly agenda = new Agenda();

  constructor() {
    warnOfExtra('TestScheduler', 0, arguments);
  }

  /**
   * A new scheduler that skips every wait: it moves its clock on and runs the job at once. `timeout`, `idleTimeout`,
   * `timerPublisher` and the timed `collect`s refuse it, and it throws after 100,000 jobs.
   */
  static get immediate(): SchedulerLike {
    return new SkippingScheduler(new TestScheduler());
  }

  /** How many jobs are waiting. After a cancel it shows whether a timer has leaked. */
  get pendingCount(): number {
    return this.agenda.jobCount;
  }

  now(): number {
    return this.time;
  }

  schedule<State>(work: Work<State>, delay = 0, state?: State): Subscription {
    return new Action(work, this.enqueue).schedule(state, delay);
  }

  /** Moves the clock on by `ms`, and runs each job as it falls due. Without `ms`, runs the jobs that are due now. */
  advance(ms = 0): void {
    const end = this.after('advance', 'ms', ms);
    while (this.runNext(end));
    this.time = Math.max(this.time, end);
  }

  /** `advance`, letting promises settle before and after each job. */
  async advanceAsync(ms = 0): Promise<void> {
    const end = this.after('advanceAsync', 'ms', ms);
    do await settle();
    while (this.runNext(end));
    this.time = Math.max(this.time, end);
  }

  /** Runs jobs until none is left. It throws on a timer that repeats for ever. */
  run(): void {
    let moves = 0;
    let before = this.time;
    while (this.runNext(Infinity)) {
      if (this.time > before) moves++;
      before = this.time;
      if (moves > MOST_CLOCK_MOVES) {
        throw new Error('TestScheduler.run: the jobs never end. Cancel the repeating timer, or use advance(ms)');
      }
    }
  }

  private after(caller: string, argument: string, ms: number): number {
    if (!Number.isFinite(ms) || ms < 0) refuseNumber(caller, argument, 'a finite time of 0 or more', ms);
    return this.time + ms;
  }

  private readonly enqueue: Enqueue = (run, delay) => {
    const moment = this.agenda.at(this.after('schedule', 'delay', delay));
    const callOff = (): void => {
      if (job.run) moment.live--;
      job.run = undefined;
    };
    const job: Job = {
      run() {
        callOff();
        run();
      },
    };
    moment.jobs.push(job);
    moment.live++;
    return callOff;
  };

  private runNext(end: number): boolean {
    const moment = this.agenda.next();
    if (!moment || moment.time > end) return false;
    this.time = moment.time;
    moment.jobs.shift().run?.();
    return true;
  }
}
