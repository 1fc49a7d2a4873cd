import * as rx from 'rxjs';
import { requireOptionalFunctions } from '../../support/checks';
import { hop } from '../../schedulers/hop';
import { requireTime, schedulerOf, type SchedulerOptions } from '../../schedulers/timing';
import { operator, type Operator } from '../operator';

/**
 * Ends the stream when `ms` pass without a value, counted from subscription and from each value. As in Combine it
 * finishes normally, unless `customError` makes a failure. Values are delivered on the scheduler.
 *
 * Demand: passes it on. The clock also runs while nothing is owed.
 *
 * @example
 * empty({ completeImmediately: false })
 *   .pipe(timeout(10, { customError: () => 'too slow' }))
 *   .sink({ receiveCompletion: console.log }); // => { type: 'failure', error: 'too slow' }
 */
export function timeout<T, F, E = never>(
  ms: number,
  options: SchedulerOptions & { customError?: () => E } = {},
): Operator<T, T, F, F | NoInfer<E>> {
  if (ms !== Infinity) requireTime('timeout', 'ms', ms);
  const scheduler = schedulerOf('timeout', options, 'customError');
  const { customError } = options;
  requireOptionalFunctions('timeout', { customError });

  return operator((upstream, credit) => {
    // The expiry is on the scheduler already, so it goes round the hop.
    const expiry = new rx.Subject<void>();
    const expire = (): rx.Observable<never> => {
      if (customError) expiry.error(customError());
      else expiry.next();
      return rx.NEVER;
    };
    return upstream
      .open(credit)
      .pipe(
        ms === Infinity ? rx.identity : rx.timeout({ each: ms, scheduler, with: expire }),
        hop(scheduler),
        rx.takeUntil(expiry),
      );
  });
}
