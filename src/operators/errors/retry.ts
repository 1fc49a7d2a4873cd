import { Observable } from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import type { Attempt } from '../../core/credit';
import { warn } from '../../diagnostics/warn';
import { SourceConsumedError } from '../../core/errors';
import { Publisher } from '../../core/publisher';
import { relay } from '../../core/rules/relay';
import { jobsFor } from '../../schedulers/jobs';
import { requireTime, schedulerOf, type SchedulerOptions } from '../../schedulers/timing';
import { isFunction, requireCount, requireOptionalFunctions } from '../../support/checks';
import { Link } from '../../support/observe';
import { attempt } from '../../support/report';
import { serial } from '../../support/serial';
import { operator, type Operator } from '../operator';

/** The options of `retry`. */
export interface RetryOptions<Failure> extends SchedulerOptions {
  /** The wait before each retry: a time, or a function of the retry's number, which starts at 1, and of the failure. */
  delay?: number | ((attempt: number, error: Failure) => number);
  /** Whether this failure is worth a retry. Any other ends the stream at once. */
  when?: (error: Failure) => boolean;
}

const MOST_ATTEMPTS = 2 ** 20;
const FUTILE =
  'its source has failed for good, and only repeats that. Retry before share or broadcast, or use task or deferred';

/**
 * On a failure, subscribes to upstream again, up to `count` times. A source that can be read once must be made inside
 * `deferred`, or the retry fails with a `SourceConsumedError`. A promise, `Future`, subject or shared publisher only
 * repeats its failure, which ends `retry(Infinity)`. It gives a warning, unless it is a counted retry of a `Future`.
 *
 * Demand: passes it on; each new attempt is asked for what is still owed.
 *
 * @example
 * let calls = 0;
 * deferred(() => (++calls < 3 ? fail('busy') : just(calls)))
 *   .pipe(retry(5, { delay: (attempt) => 2 ** attempt }), replaceError(0))
 *   .sink(console.log); // => 3
 */
export function retry<T, F>(count: number, options: RetryOptions<F> = {}): Operator<T, T, F> {
  warnOfExtra('retry', 2, arguments);
  requireCount('retry', 'count', count);
  const scheduler = schedulerOf('retry', options, 'delay', 'when');
  const { delay, when } = options;
  requireOptionalFunctions('retry', { when });
  if (delay !== undefined && !isFunction(delay)) requireTime('retry', 'delay', delay);

  // RxJS's `retry` overflows the stack after a few thousand synchronous failures.
  return operator(
    (upstream, credit) =>
      new Observable((subscriber) => {
        const open = relay(credit);
        const schedule = jobsFor(subscriber, scheduler);
        const fail = (error: unknown): void => subscriber.error(error);
        let retries = 0;
        let firstFailure: unknown;
        let lastFailure: unknown;
        let link: Link<T> | undefined;
        let repeater: object | undefined;
        let repeats = 0;
        const noteRepeat = (): unknown => repeats++ || warn('misuse', 'retry', FUTILE);

        const again = Publisher.define<T, F>((own) => {
          const next: Attempt = {
            credit: own,
            isEndless: count === Infinity,
            onRepeat(source, error, heard) {
              const isCertain = heard === next.credit;
              if (isCertain || source === repeater) noteRepeat();
              repeater = source;
              if (!isCertain || count < Infinity) return;
              if (error === lastFailure) fail(error);
              else retries = count;
            },
          };
          own.scope = { ...own.scope, attempt: next };
          return upstream.open(own);
        });

        const recover = (error: F): void => {
          if (retries === 0) firstFailure = error;
          // More attempts cannot help, and would bury what went wrong.
          else if (isBareConsumedError(error)) return fail(new SourceConsumedError({ cause: firstFailure }));
          if (retries++ === count || (when && !when(error))) return fail(error);
          // A source that cannot say that it has failed for good, such as a subject of RxJS's, shows it in the end.
          if (retries > MOST_ATTEMPTS && error === lastFailure) noteRepeat();
          lastFailure = error;
          link?.unsubscribe();
          // Only something outside can end a long run of repeats, and it needs the thread for that.
          if (delay === undefined && (repeats < 1000 || count < Infinity)) return start();
          const ms = isFunction(delay) ? delay(retries, error) : (delay ?? 0);
          requireTime('retry', `delay's result`, ms);
          schedule(start, ms);
        };
        const start = serial(() => {
          link = new Link(
            (value) => subscriber.next(value),
            () => subscriber.complete(),
            (error) => attempt(() => recover(error as F), fail),
          );
          link.follow(open(retries > 0 ? again : upstream), subscriber);
        });
        start();
      }),
  );
}

/** One that has a cause comes from an inner `retry`, whose source this one may well make anew. */
function isBareConsumedError(error: unknown): boolean {
  return (error as Error | undefined)?.name === 'SourceConsumedError' && !('cause' in (error as Error));
}
