import type { SchedulerLike, Subscription } from 'rxjs';
import { Action, type Enqueue, type Work } from '../schedulers/action';
import type { SelectiveScheduler } from '../schedulers/timing';
import { serial } from '../support/serial';

const MOST_JOBS = 100_000;

/** With no waits, a timeout would expire before its source could answer, and a repeating timer would never return. */
const NEED_TIME_TO_PASS = ['timeout', 'idleTimeout', 'timerPublisher', 'collectByTime', 'collectByTimeOrCount'];

/** `TestScheduler.immediate`: runs a virtual clock to its end whenever a job is scheduled. */
export class SkippingScheduler implements SelectiveScheduler {
  private jobCount = 0;
  /** A job that is scheduled by another runs after it, or a chain of them would overflow the stack. */
  private readonly runJobs = serial(() => this.clock.run());

  constructor(private readonly clock: SchedulerLike & { run(): void }) {}

  now(): number {
    return this.clock.now();
  }

  schedule<State>(work: Work<State>, delay = 0, state?: State): Subscription {
    return new Action(work, this.enqueue).schedule(state, delay);
  }

  checkCaller(caller: string): void {
    if (!NEED_TIME_TO_PASS.includes(caller)) return;
    throw new TypeError(`${caller}: scheduler must not skip waits. Use new TestScheduler(), and advance it`);
  }

  private readonly enqueue: Enqueue = (run, delay) => {
    this.jobCount++;
    if (this.jobCount > MOST_JOBS) {
      throw new Error(
        'TestScheduler.immediate: the jobs never end, or are over 100,000. Use new TestScheduler(), and advance it',
      );
    }
    const job = this.clock.schedule(run, delay);
    this.runJobs();
    return () => job.unsubscribe();
  };
}
