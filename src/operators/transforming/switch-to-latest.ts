import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { unlimited } from '../../core/credit';
import { hold } from '../../core/rules/hold';
import { relay } from '../../core/rules/relay';
import { toInner } from '../../publishers/from-input';
import type { FailureOf, OutputOf, PublisherInput } from '../../publishers/input';
import { operator, type Operator } from '../operator';

/**
 * Publishes the values of the newest publisher from upstream, and cancels the one before it.
 *
 * Demand: asks upstream for everything, and the newest publisher for all that is still owed.
 *
 * @example
 * publisher([30, 10])
 *   .pipe(map((ms) => just(ms).pipe(delay(ms))), switchToLatest())
 *   .sink(console.log); // => 10
 */
export function switchToLatest<Inner extends PublisherInput, F>(): Operator<
  Inner,
  OutputOf<Inner>,
  F,
  F | FailureOf<Inner>
> {
  warnOfExtra('switchToLatest', 0, arguments);
  return operator((upstream, credit) => {
    const open = relay(credit);
    const switched = upstream
      .open(unlimited(credit))
      .pipe(rx.switchMap((inner) => open(toInner('switchToLatest', 'value', inner))));
    // A subscriber can cause a switch during a delivery, and the new publisher's values then wait for that to end.
    return hold(switched, unlimited());
  });
}
