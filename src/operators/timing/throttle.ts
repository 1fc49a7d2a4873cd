import { Observable } from 'rxjs';
import { type Completion, endWith, observer } from '../../core/completion';
import { unlimited } from '../../core/credit';
import { type DropOptions, dropperOf, tellOfDrop } from '../../core/rules/drop';
import { type Countdown, countdowns } from '../../schedulers/clock';
import { jobsFor } from '../../schedulers/jobs';
import { requireTime, schedulerOf, type SchedulerOptions } from '../../schedulers/timing';
import { requireOneOf } from '../../support/checks';
import { observe } from '../../support/observe';
import { operator, type Operator } from '../operator';

/**
 * Publishes at most one value every `ms`: the newest since the last one, or the first with `latest: false`. After a
 * quiet spell a value goes out on the scheduler's next turn. The completion waits for a pending value.
 *
 * Demand: asks for everything, and drops the values that come while nothing is owed, with a warning unless there is an
 * `onDrop`. Follow it with `keepLatest()` to hold the newest.
 *
 * @example
 * publisher([1, 2, 3]).pipe(throttle(100, { latest: false })).sink(console.log); // => 1
 */
export function throttle<T, F>(
  ms: number,
  options: SchedulerOptions & DropOptions<T> & { latest?: boolean } = {},
): Operator<T, T, F> {
  requireTime('throttle', 'ms', ms);
  const scheduler = schedulerOf('throttle', options, 'latest', 'onDrop');
  const dropper = dropperOf('throttle', options);
  const { latest = true } = options;
  requireOneOf('throttle', 'latest', latest, true, false);

  // RxJS's `throttleTime` cannot keep the first value of a window for the end of it.
  return operator(
    (upstream, credit) =>
      new Observable((subscriber) => {
        const schedule = jobsFor(subscriber, scheduler);
        const startWindow = countdowns(scheduler, ms);
        let pending: { value: T } | undefined;
        let ending: Completion | undefined;
        let window: Countdown | undefined;

        const next = (value: T): void => {
          if (pending && latest) pending.value = value;
          if (pending) return;
          if (!credit.take()) return tellOfDrop(dropper, credit, value);
          const due = (pending = { value });
          const send = (): void => {
            const completion = ending;
            pending = undefined;
            window = startWindow();
            subscriber.next(due.value);
            if (completion) endWith(subscriber, completion);
          };
          if (window) window.whenOver(schedule, send);
          else schedule(send);
        };
        const end = (completion: Completion): void => {
          ending = completion;
          if (!pending) schedule(() => endWith(subscriber, completion));
        };
        subscriber.add(() => window?.cancel());
        observe(upstream.open(unlimited(credit)), subscriber, observer(next, end));
      }),
  );
}
