import { Observable } from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { type Completion, endWith, observer } from '../../core/completion';
import { unlimited } from '../../core/credit';
import { type DropOptions, dropperOf, tellOfDrop } from '../../core/rules/drop';
import { type Countdown, countdowns } from '../../schedulers/clock';
import { jobsFor } from '../../schedulers/jobs';
import { requireTime, schedulerOf, type SchedulerOptions } from '../../schedulers/timing';
import { requireOneOf } from '../../support/checks';
import { observe } from '../../support/observe';
import { operator, type Operator } from '../operator';

/** The value that waits for the end of a window, and that window. */
interface Lane<T> {
  pending?: { value: T };
  window?: Countdown;
}

/**
 * Publishes at most one value every `ms`: the newest since the last one, or the first with `latest: false`. After a
 * quiet spell a value goes out on the scheduler's next turn. The completion waits for a pending value.
 *
 * Demand: asks for everything, and drops the values that come while nothing is owed. One that would have been its
 * window's value goes to `onDrop`, or gives a warning. Follow it with `keepLatest()` to hold the newest.
 *
 * @example
 * publisher([1, 2, 3]).pipe(throttle(100, { latest: false })).sink(console.log); // => 1
 */
export function throttle<T, F>(
  ms: number,
  options: SchedulerOptions & DropOptions<T> & { latest?: boolean } = {},
): Operator<T, T, F> {
  warnOfExtra('throttle', 2, arguments);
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
        // What is not owed is throttled too, so that only a value that would have gone out counts as dropped.
        const owed: Lane<T> = {};
        const unowed: Lane<T> = {};
        let upstreamCompletion: Completion | undefined;

        const offer = (lane: Lane<T>, value: T, release: (value: T) => void): void => {
          if (lane.pending && latest) lane.pending.value = value;
          if (lane.pending) return;
          const due = { value };
          lane.pending = due;
          const job = (): void => {
            if (lane.pending !== due) return;
            lane.pending = undefined;
            unowed.window?.cancel();
            // Either lane's value starts a window for the unowed, but a dropped value must not delay an owed one.
            lane.window = startWindow();
            unowed.window = lane.window;
            release(due.value);
          };
          if (lane.window) lane.window.whenOver(schedule, job);
          else schedule(job);
        };
        const send = (value: T): void => {
          // Read first: a completion that the delivery itself causes is scheduled by `end`.
          const completion = upstreamCompletion;
          subscriber.next(value);
          if (completion) endWith(subscriber, completion);
        };
        const drop = (value: T): void => tellOfDrop(dropper, credit, value);
        const clearUnowed = (isLost: boolean): void => {
          const { pending } = unowed;
          unowed.pending = undefined;
          if (pending && isLost) drop(pending.value);
        };
        const next = (value: T): void => {
          if (!owed.pending && !credit.take()) return offer(unowed, value, drop);
          clearUnowed(!latest);
          offer(owed, value, send);
        };
        const end = (completion: Completion): void => {
          upstreamCompletion = completion;
          clearUnowed(true);
          if (!owed.pending) schedule(() => endWith(subscriber, completion));
        };
        subscriber.add(() => unowed.window?.cancel());
        observe(upstream.open(unlimited(credit)), subscriber, observer(next, end));
      }),
  );
}
