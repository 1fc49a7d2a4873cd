import { type SchedulerAction, Subscription } from 'rxjs';
import { requireFunction } from '../support/checks';

/** A job for an RxJS scheduler, which can schedule itself again through `this`. */
export type Work<State> = (this: SchedulerAction<State>, state: State) => void;

/** A place in a scheduler's queue. Calling a job off clears `run`, which saves searching the queue for it. */
export interface Job {
  run?: () => void;
}

/** Arranges for `run` to be called after `delay`, and returns the way to call it off. */
export type Enqueue = (run: () => void, delay: number) => CallOff;

type CallOff = (() => void) & { timer?: unknown };

/** A job as RxJS's operators expect one: it can be unsubscribed, and it can schedule itself again. */
export class Action<State> extends Subscription implements SchedulerAction<State> {
  private callOff?: CallOff;

  constructor(
    private readonly work: Work<State>,
    private readonly enqueue: Enqueue,
  ) {
    requireFunction('schedule', 'work', work);
    super();
  }

  /** The platform's timer, under the name that RxJS's actions give it. */
  get id(): unknown {
    return this.callOff?.timer;
  }

  schedule(state?: State, delay = 0): Subscription {
    if (this.closed) return this;
    this.callOff?.();
    // RxJS's operators give a negative delay for a date that has passed.
    this.callOff = this.enqueue(() => this.work(state as State), delay < 0 ? 0 : delay);
    return this;
  }

  override unsubscribe(): void {
    this.callOff?.();
    super.unsubscribe();
  }
}
