import { Observable } from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import type { RetryAttempt } from '../../core/credit';
import { SUSPICIOUS_RETRIES, warnOfFutileRetry } from '../../diagnostics/retry';
import { SourceConsumedError } from '../../core/errors';
import { relay } from '../../core/rules/relay';
import { jobsFor } from '../../schedulers/jobs';
import { requireTime, schedulerOf, type SchedulerOptions } from '../../schedulers/timing';
import { isFunction, requireCount, requireOptionalFunctions } from '../../support/checks';
import { OperatorObserver } from '../../support/observe';
import { tryOrReport } from '../../support/report';
import { serial } from '../../support/serial';
import { operator, type Operator } from '../operator';

/** The options of `retry`. */
export interface RetryOptions<Failure> extends SchedulerOptions {
  /** The wait before each retry: a time, or a function of the retry's number, which starts at 1, and of the failure. */
  delay?: number | ((attempt: number, error: Failure) => number);
  /** Whether this failure is worth a retry. Any other ends the stream at once. */
  when?: (error: Failure) => boolean;
}

/** After this many, an endless retry goes on from a timer. Otherwise it would block the code that could cancel it. */
const FUTILE_ATTEMPTS_BEFORE_YIELD = 1000;

/**
 * On a failure, subscribes to upstream again, up to `count` times. A source that can be read once must be made inside
 * `deferred`, or the retry fails with a `SourceConsumedError`. A promise, `Future`, subject or shared publisher only
 * repeats its failure. That gives a warning, unless it is a counted retry of a `Future`, and `retry(Infinity)` then goes
 * on from a timer, so that it does not block the thread.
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
        let attemptObserver: OperatorObserver<T> | undefined;
        let deadSource: object | undefined;
        // It starts as a fresh object, because even `undefined` can be a failure.
        let repeatedFailure: unknown = {};
        let futileAttempts = 0;
        let hasWarned = false;

        const warnOnce = (): void => {
          if (!hasWarned) warnOfFutileRetry();
          hasWarned = true;
        };
        const prepareAttempt = (): void => {
          const attempt: RetryAttempt = {
            owner: credit,
            credit,
            isEndless: count === Infinity,
            onRepeat(source, error, sourceCredit) {
              // With no counter in between, no stage can replace the failure or the source, so the retry is surely
              // futile.
              const isDirect = sourceCredit.downstream === attempt.credit;
              if (isDirect) warnOnce();
              if (isDirect || source === deadSource) {
                futileAttempts++;
                repeatedFailure = error;
              }
              deadSource = source;
            },
          };
          // The counter of each new attempt inherits this.
          credit.scope = { ...credit.scope, attempt };
        };
        const recover = (error: F): void => {
          if (retries === 0) firstFailure = error;
          // More attempts cannot help, and would bury what went wrong.
          if (retries > 0 && isBareConsumedError(error)) return fail(new SourceConsumedError({ cause: firstFailure }));
          if (retries > SUSPICIOUS_RETRIES && error === lastFailure) futileAttempts++;
          lastFailure = error;
          const mustYield = count === Infinity && futileAttempts >= FUTILE_ATTEMPTS_BEFORE_YIELD;
          if (mustYield || error === repeatedFailure) warnOnce();
          if (retries === count || (when && !when(error))) return fail(error);
          retries++;
          // This comes first, so that a source that is cancelled here can tell that a retry is the reason.
          prepareAttempt();
          attemptObserver?.unsubscribe();
          if (delay === undefined && !mustYield) return start();
          const ms = isFunction(delay) ? delay(retries, error) : (delay ?? 0);
          requireTime('retry', `delay's result`, ms);
          schedule(start, ms);
        };
        const start = serial(() => {
          attemptObserver = new OperatorObserver(
            (value) => subscriber.next(value),
            () => subscriber.complete(),
            (error) => tryOrReport(() => recover(error as F), fail),
          );
          attemptObserver.follow(open(upstream), subscriber);
        });
        start();
      }),
  );
}

/** One that has a cause comes from an inner `retry`, whose source this one may well make anew. */
function isBareConsumedError(error: unknown): boolean {
  return (error as Error | undefined)?.name === 'SourceConsumedError' && !('cause' in (error as Error));
}
