import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { triggerCredit } from '../../core/credit';
import { toPublisher } from '../../publishers/from-input';
import type { FailureOf, PublisherInput } from '../../publishers/input';
import { operator, type Operator } from '../operator';

/**
 * Publishes values until `other` publishes one, and finishes. If `other` fails before that, so does the stream.
 *
 * Demand: asks `other` for one value, and passes demand upstream.
 *
 * @example
 * const [words, stop] = [new PassthroughSubject<string>(), new PassthroughSubject()];
 * words.pipe(prefixUntilOutputFrom(stop)).sink(console.log);
 * words.send('on time'); // => on time
 * stop.send();
 * words.send('late');
 */
export function prefixUntilOutputFrom<T, Other extends PublisherInput, F>(
  other: Other,
): Operator<T, T, F, F | FailureOf<Other>> {
  warnOfExtra('prefixUntilOutputFrom', 1, arguments);
  const trigger = toPublisher('prefixUntilOutputFrom', 'other', other);
  return operator(
    (upstream, credit) => upstream.open(credit).pipe(rx.takeUntil(trigger.open(triggerCredit(credit)))),
    trigger,
  );
}
