import type { SchedulerLike, Subscription } from 'rxjs';
import { check } from '../support/checks';
import { Queue } from '../support/queue';
import { Action, type Work } from './action';

let shared: ImmediateScheduler | undefined;

/**
 * Runs each job at once, which takes the hops out of a pipeline under test. Asked to wait, it throws.
 *
 * @example
 * just('now').pipe(receiveOn(ImmediateScheduler.shared)).sink(console.log); // => now
 */
export class ImmediateScheduler implements SchedulerLike {
  private constructor() {}

  static get shared(): ImmediateScheduler {
    shared ??= new ImmediateScheduler();
    return shared;
  }

  now(): number {
    return Date.now();
  }

  schedule<State>(work: Work<State>, delay = 0, state?: State): Subscription {
    // A job that schedules itself again, as RxJS's `range` does, goes round this loop and does not recurse.
    const rounds = new Queue<() => void>();
    let running = false;
    const action: Action<State> = new Action(work, (run, wait) => {
      check(wait === 0, 'ImmediateScheduler', 'delay', '0, as it cannot wait (use a DispatchQueue)', wait, RangeError);
      rounds.push(run);
      if (!running) {
        running = true;
        while (rounds.size > 0 && !action.closed) rounds.shift()();
        running = false;
      }
      return () => {};
    });
    return action.schedule(state, delay);
  }
}
