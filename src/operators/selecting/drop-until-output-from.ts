import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { type Completion, endWith, observer } from '../../core/completion';
import { triggerCredit } from '../../core/credit';
import { toPublisher } from '../../publishers/from-input';
import type { FailureOf, PublisherInput } from '../../publishers/input';
import { observe } from '../../support/observe';
import { keeping, operator, type Operator } from '../operator';

/**
 * Skips values until `other` publishes one. If `other` ends before that, so does the stream.
 *
 * Demand: asks `other` for one value. Passes demand upstream, and asks for one more for each value that it skips.
 *
 * @example
 * const [words, go] = [new PassthroughSubject<string>(), new PassthroughSubject()];
 * words.pipe(dropUntilOutputFrom(go)).sink(console.log);
 * words.send('early');
 * go.send();
 * words.send('on time'); // => on time
 */
export function dropUntilOutputFrom<T, Other extends PublisherInput, F>(
  other: Other,
): Operator<T, T, F, F | FailureOf<Other>> {
  warnOfExtra('dropUntilOutputFrom', 1, arguments);
  const trigger = toPublisher('dropUntilOutputFrom', 'other', other);
  // RxJS's `skipUntil` goes on skipping for ever when `other` finishes empty.
  return operator(
    (upstream, credit) =>
      new rx.Observable((subscriber) => {
        let started = false;
        const start = (): void => {
          started = true;
        };
        const endUnlessStarted = (completion: Completion): void => {
          if (!started) endWith(subscriber, completion);
        };
        observe(trigger.open(triggerCredit(credit)), subscriber, observer(start, endUnlessStarted));
        if (subscriber.closed) return;
        upstream
          .pipe(keeping(() => () => started))
          .open(credit)
          .subscribe(subscriber);
      }),
    trigger,
  );
}
