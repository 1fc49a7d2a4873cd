// The names that hand the gate on, and stop their clock while a source above them is paused.
import * as rx from 'rxjs';
import { Gate } from './gate';
import { handingOn } from './handing-on';
import type { Open, Stage } from './marks';
import { isScheduler } from './sources';

/** A gate that is also a scheduler, whose time stands still while anything waits at the gate. */
class StoppingClock extends Gate implements rx.SchedulerLike {
  private waiting = 0;
  private stoppedAt = 0;
  /** The total length of the stops that are over. */
  private lost = 0;
  private overdue: (() => void)[] = [];

  constructor(
    below: Gate,
    private readonly scheduler: rx.SchedulerLike = rx.asyncScheduler,
  ) {
    super(below);
  }

  override wait(task: () => void, isBurst: boolean): void {
    if (this.waiting++ === 0) this.stoppedAt = this.now();
    super.wait(() => {
      if (--this.waiting === 0) this.restart();
      task();
    }, isBurst);
  }

  now(): number {
    return this.scheduler.now();
  }

  schedule<State>(work: (this: rx.SchedulerAction<State>, state?: State) => void, delay = 0): rx.Subscription {
    let due: number;
    let lostBefore: number;
    const wind = (): void => {
      due = (this.waiting > 0 ? this.stoppedAt : this.now()) - this.lost + delay;
      lostBefore = this.lost;
    };
    const ring = (action: rx.SchedulerAction<State>): void => {
      const postpone = (): unknown => {
        lostBefore = this.lost;
        return action.schedule(undefined, Math.max(0, due + this.lost - this.now()));
      };
      if (this.waiting > 0) return void this.overdue.push(postpone);
      if (this.lost !== lostBefore) return void postpone();
      // A job may schedule itself again, which RxJS's do with the same delay.
      wind();
      work.call(action);
    };
    wind();
    return this.scheduler.schedule<State>(function () {
      ring(this);
    }, delay);
  }

  private restart(): void {
    this.lost += this.now() - this.stoppedAt;
    for (const postpone of this.overdue.splice(0)) postpone();
  }
}

function timed(open: Open, scheduler: unknown, create: (clock: rx.SchedulerLike) => Stage): Open {
  return (gate) =>
    rx.defer(() => {
      const clock = new StoppingClock(gate, (scheduler ?? undefined) as rx.SchedulerLike | undefined);
      return create(clock)(open(clock));
    });
}

export const timeout: typeof rx.timeout = /* @__PURE__ */ handingOn(rx.timeout, (limit, given) => (open) => {
  const config = limit as rx.TimeoutConfig<unknown>;
  return timed(open, config.scheduler ?? given, (scheduler) =>
    config.scheduler ? rx.timeout({ ...config, scheduler }) : rx.timeout(limit as number, scheduler),
  );
});

export const bufferTime: typeof rx.bufferTime = /* @__PURE__ */ handingOn(rx.bufferTime, (...args) => (open) => {
  const given = isScheduler(args.at(-1)) ? args.at(-1) : undefined;
  const [span, interval, size] = (given ? args.slice(0, -1) : args) as number[];
  return timed(open, given, (scheduler) => rx.bufferTime(span, interval, size, scheduler));
});
