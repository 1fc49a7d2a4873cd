import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { warnOfTimeoutWithoutDemand } from '../../diagnostics/timeout';
import { relay } from '../../core/rules/relay';
import { hop } from '../../schedulers/hop';
import { requireTime, schedulerOf, type SchedulerOptions } from '../../schedulers/timing';
import { requireOptionalFunctions } from '../../support/checks';
import { operator, type Operator } from '../operator';

/**
 * Ends the stream when `ms` pass without a value, counted from subscription and from each value. As in Combine it
 * finishes normally, unless `customError` makes a failure. `idleTimeout` is the safer form.
 *
 * Values are delivered on the scheduler. The default one starts a timer for each, which holds a `for await` loop to
 * under 1,000 values a second: use `idleTimeout`, or `scheduler: DispatchQueue.main`.
 *
 * Demand: passes it on. The clock also runs while nothing is owed, and expiring then gives a warning.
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
  warnOfExtra('timeout', 2, arguments);
  if (ms !== Infinity) requireTime('timeout', 'ms', ms);
  const scheduler = schedulerOf('timeout', options, 'customError');
  const { customError } = options;
  requireOptionalFunctions('timeout', { customError });

  return operator((upstream, credit) => {
    // The expiry is on the scheduler already, so it bypasses `hop`, which would make it a turn late.
    const expiry = new rx.Subject<void>();
    const expire = (): rx.Observable<never> => {
      if (credit.owed === 0) warnOfTimeoutWithoutDemand();
      if (customError) expiry.error(customError());
      else expiry.next();
      return rx.NEVER;
    };
    // The relay rule counts what comes out, which leaves in `credit` what the source still has to send.
    return relay(credit)(upstream).pipe(
      ms === Infinity ? rx.identity : rx.timeout({ each: ms, scheduler, with: expire }),
      hop(scheduler),
      rx.takeUntil(expiry),
    );
  });
}
