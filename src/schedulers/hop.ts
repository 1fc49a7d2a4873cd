import { type MonoTypeOperatorFunction, Observable, type SchedulerLike } from 'rxjs';
import { forward } from '../support/observe';
import { jobsFor } from './jobs';

/**
 * Moves values and the completion to `scheduler`, `ms` later. RxJS's `observeOn` is quadratic on a burst of values, and
 * its `delay` lets a failure overtake them.
 */
export function hop<T>(scheduler: SchedulerLike, ms = 0): MonoTypeOperatorFunction<T> {
  return (source) =>
    new Observable((subscriber) => {
      const schedule = jobsFor(subscriber, scheduler);
      forward(
        source,
        subscriber,
        (value) => schedule(() => subscriber.next(value), ms),
        () => schedule(() => subscriber.complete(), ms),
        (error) => schedule(() => subscriber.error(error), ms),
      );
    });
}
