import type { SchedulerLike, Subscription } from 'rxjs';
import { warnOfExtra } from '../diagnostics/arguments';
import { AnyCancellable } from '../core/cancellable';
import { check, requireFunction } from '../support/checks';
import { currentContext } from '../support/context';
import { shared, shareInstances } from '../core/interop/copies';
import { turnStarter } from '../support/next-turn';
import { Queue } from '../support/queue';
import { tryOrReport } from '../support/report';
import { Action, type Enqueue, type Job, type Work } from './action';
import { monotonicNow } from './clock';
import { requireTime } from './timing';

const MILLISECONDS_PER_TURN = 5;
// Ends a turn under fake timers too, where the clock stands still.
const JOBS_PER_TURN = 100_000;

const queues = shared<Partial<Record<'main' | 'global' | 'current', DispatchQueue>>>('queues', {});

/**
 * A serial first-in, first-out queue of jobs on later turns of the event loop; it is not a thread. It runs many jobs in
 * a turn and yields every 5 ms, and keeps a Node process alive only while it has work. Each job runs in the
 * `AsyncLocalStorage` context (from Node 20.16) and the zone.js zone that scheduled it. It is an RxJS scheduler.
 *
 * @example
 * just('hello')
 *   .pipe(receiveOn(new DispatchQueue('greetings')))
 *   .sink((word) => console.log(word, 'on', DispatchQueue.current?.label)); // => hello on greetings
 */
export class DispatchQueue implements SchedulerLike {
  private readonly jobs = new Queue<Job>();
  private suspensions = 0;
  /** What started the turn that is under way or on its way, if there is one. */
  private startedBy?: unknown;

  constructor(readonly label: string) {
    warnOfExtra('DispatchQueue', 1, arguments);
    check(typeof label === 'string', 'DispatchQueue', 'label', 'a string', label);
  }

  /** The shared queue for work that would be on Swift's main thread. */
  static get main(): DispatchQueue {
    queues.main ??= new DispatchQueue('main');
    return queues.main;
  }

  /** The queue whose job is running, if any. */
  static get current(): DispatchQueue | undefined {
    return queues.current;
  }

  /** The shared queue for background work. Its jobs still run on this thread: see `portPublisher` for another. */
  static global(): DispatchQueue {
    queues.global ??= new DispatchQueue('global');
    return queues.global;
  }

  now(): number {
    return Date.now();
  }

  /** Adds a job, after `delay` milliseconds. If it throws, the error is reported and the queue goes on. */
  schedule<State>(work: Work<State>, delay = 0, state?: State): Subscription {
    return new Action(work, this.enqueue).schedule(state, delay);
  }

  /** Swift's `async`: runs `work` on this queue, after the jobs that are waiting. */
  async(work: () => void): AnyCancellable {
    requireFunction('async', 'work', work);
    return this.asyncAfter(0, work);
  }

  /** Swift's `asyncAfter(deadline: .now() + …)`: runs `work` on this queue in `ms`, unless the result is cancelled. */
  asyncAfter(ms: number, work: () => void): AnyCancellable {
    requireTime('asyncAfter', 'ms', ms < 0 ? 0 : ms);
    requireFunction('asyncAfter', 'work', work);
    const job = new AnyCancellable();
    const run = (): void => {
      job.cancel();
      work();
    };
    job.add(this.schedule(run, ms));
    return job;
  }

  /** Holds jobs back until each `suspend` has had its `resume`. */
  suspend(): void {
    this.suspensions++;
  }

  resume(): void {
    if (this.suspensions > 0) this.suspensions--;
    this.requestTurn();
  }

  private readonly enqueue: Enqueue = (run, delay) => {
    requireTime('schedule', 'delay', delay);
    const context = currentContext();
    const job: Job = { run: () => context(run) };
    const timer = delay > 0 ? setTimeout(() => this.add(job, true), delay) : undefined;
    if (delay === 0) this.add(job, false);
    const callOff = (): void => {
      job.run = undefined;
      if (timer) clearTimeout(timer);
    };
    callOff.timer = timer;
    return callOff;
  };

  private add(job: Job, isNewTurn: boolean): void {
    this.jobs.push(job);
    this.requestTurn(isNewTurn);
  }

  /** A timer has a turn of its own. Waiting for another would make its job a millisecond late under fake timers. */
  private requestTurn(isNewTurn = false): void {
    if (queues.current === this || this.suspensions > 0 || this.jobs.size === 0) return;
    const start = turnStarter();
    // A turn that was left with a test's fake timers will never come, so it does not count.
    if (this.startedBy === start) return;
    this.startedBy = start;
    if (isNewTurn) this.runTurn();
    else start(() => this.runTurn());
  }

  private runTurn(): void {
    const outer = queues.current;
    const deadline = monotonicNow() + MILLISECONDS_PER_TURN;
    queues.current = this;
    for (let count = 0; count < JOBS_PER_TURN && this.jobs.size > 0 && this.suspensions === 0; count++) {
      const { run } = this.jobs.shift();
      if (run) tryOrReport(run);
      if (monotonicNow() >= deadline) break;
    }
    queues.current = outer;
    this.startedBy = undefined;
    this.requestTurn();
  }
}
shareInstances('DispatchQueue', DispatchQueue);
