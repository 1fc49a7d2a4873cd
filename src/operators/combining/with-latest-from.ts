import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { unlimited } from '../../core/credit';
import { toPublisher } from '../../publishers/from-input';
import type { FailureOf, OutputOf, PublisherInput } from '../../publishers/input';
import type { Operator } from '../operator';
import { keeping, operator } from '../operator';

/**
 * Pairs each value with the newest value of `other`. As in RxJS, values that come before `other` has published are
 * skipped, so give it a first value with `prepend`, or use a `CurrentValueSubject`.
 *
 * Demand: asks `other` for everything. Passes demand upstream, and asks for one more for each value that it skips.
 *
 * @example
 * just('save').pipe(withLatestFrom(new CurrentValueSubject('draft'))).sink(console.log); // => [ 'save', 'draft' ]
 */
export function withLatestFrom<T, Other extends PublisherInput, F>(
  other: Other,
): Operator<T, [T, OutputOf<Other>], F, F | FailureOf<Other>> {
  warnOfExtra('withLatestFrom', 1, arguments);
  const side = toPublisher('withLatestFrom', 'other', other);
  return operator((upstream, credit) => {
    let hasLatest = false;
    const latest = side.open(unlimited(credit)).pipe(rx.tap(() => (hasLatest = true)));
    const paired = upstream.pipe(keeping(() => () => hasLatest));
    return paired.open(credit).pipe(rx.withLatestFrom(latest)) as rx.Observable<[T, OutputOf<Other>]>;
  }, side);
}
