import type { SchedulerLike, Subscriber, Subscription } from 'rxjs';

export type Schedule = (job: () => void, ms?: number) => () => void;

/**
 * Returns a function that schedules a job for as long as `subscriber` lives, and gives the way to call it off. A
 * scheduler that throws fails the stream.
 *
 * The pending jobs are kept in a `Set`, since an RxJS `Subscription` takes linear time to let go of each one.
 */
export function jobsFor(subscriber: Subscriber<never>, scheduler: SchedulerLike): Schedule {
  const pending = new Set<Subscription>();
  subscriber.add(() => pending.forEach((action) => action.unsubscribe()));
  return (job, ms = 0) => {
    let action: Subscription | undefined;
    let ran = false;
    const callOff = (): void => {
      if (action && pending.delete(action)) action.unsubscribe();
    };
    if (subscriber.closed) return callOff;
    try {
      action = scheduler.schedule(() => {
        ran = true;
        if (action) pending.delete(action);
        job();
      }, ms);
      if (!ran) pending.add(action);
    } catch (error) {
      subscriber.error(error);
    }
    return callOff;
  };
}
