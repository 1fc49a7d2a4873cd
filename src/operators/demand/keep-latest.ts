import { warnOfExtra } from '../../diagnostics/arguments';
import { unlimited } from '../../core/credit';
import { hold } from '../../core/rules/hold';
import { NEWEST } from '../../core/rules/limit';
import { type Operator, operator } from '../operator';

/**
 * Holds the newest value for a busy subscriber, and lets go of the older ones on purpose. A finish or failure waits
 * behind it. Put it after `debounce`, `throttle` or a subject, in front of a slow step.
 *
 * Demand: asks for everything, and holds one value.
 *
 * @example
 * const busy = new TestSubscriber<string>();
 * publisher(['s', 'sw', 'swift']).pipe(keepLatest()).subscribe(busy);
 * busy.request(5);
 * console.log(busy.values); // => [ 'swift' ]
 */
export function keepLatest<T, F>(): Operator<T, T, F> {
  warnOfExtra('keepLatest', 0, arguments);
  // RxJS has no queue that waits for demand, so this is the hold rule by itself.
  return operator((upstream, credit) => hold(upstream.open(unlimited(credit)), credit, NEWEST));
}
