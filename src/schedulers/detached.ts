import { noop, type SchedulerLike, type Subscription } from 'rxjs';
import { currentContext } from '../support/context';
import { tryOrReport } from '../support/report';

const inContextOfImport = /* @__PURE__ */ currentContext();

/**
 * `scheduler`, for timers that outlive the call that starts them. A timer keeps the `AsyncLocalStorage` stores of that
 * call alive, and so perhaps a whole request.
 */
export function detached(scheduler: SchedulerLike): SchedulerLike {
  return {
    now: () => scheduler.now(),
    schedule(job: () => void, ms?: number): Subscription {
      let action: Subscription | undefined;
      const start = (): void => {
        action = scheduler.schedule(job, ms);
      };
      // Outside its caller's zone, a timer would escape Angular's `fakeAsync`.
      if (!('Zone' in globalThis)) tryOrReport(() => inContextOfImport(start), noop);
      // A runtime may refuse to enter another request's context. A throw of the scheduler's own comes again here.
      return action ?? scheduler.schedule(job, ms);
    },
  } as SchedulerLike;
}
