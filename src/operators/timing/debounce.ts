import { Observable } from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { Completion, endWith, observer } from '../../core/completion';
import { unlimited } from '../../core/credit';
import { type DropOptions, dropperOf, tellOfDrop } from '../../core/rules/drop';
import { bursts } from '../../schedulers/clock';
import { jobsFor } from '../../schedulers/jobs';
import { requireTime, schedulerOf, type SchedulerOptions } from '../../schedulers/timing';
import { requireOneOf } from '../../support/checks';
import { observe } from '../../support/observe';
import { operator, type Operator } from '../operator';

/**
 * Publishes a value once `ms` have passed without a newer one. As in Combine, a finish drops the pending value; with
 * `onFinish: 'wait'`, the value goes out when it is due and the finish follows it.
 *
 * Demand: asks for everything. A value that falls due while nothing is owed is dropped, with a warning unless there is
 * an `onDrop`; follow it with `keepLatest()` to hold that value.
 *
 * @example
 * publisher(['s', 'sw', 'swift']).pipe(debounce(10, { onFinish: 'wait' })).sink(console.log); // => swift
 */
export function debounce<T, F>(
  ms: number,
  options: SchedulerOptions & DropOptions<T> & { onFinish?: 'drop' | 'wait' } = {},
): Operator<T, T, F> {
  warnOfExtra('debounce', 2, arguments);
  requireTime('debounce', 'ms', ms);
  const scheduler = schedulerOf('debounce', options, 'onFinish', 'onDrop');
  const dropper = dropperOf('debounce', options);
  const { onFinish = 'drop' } = options;
  requireOneOf('debounce', 'onFinish', onFinish, 'drop', 'wait');

  // RxJS's `debounceTime` sends the pending value early on a finish.
  return operator(
    (upstream, credit) =>
      new Observable((subscriber) => {
        const schedule = jobsFor(subscriber, scheduler);
        const isBurst = bursts(scheduler, schedule);
        let newest: T | undefined;
        let timer: { callOff?: () => void } | undefined;
        let finishesAfter = false;

        const send = (): void => {
          const value = newest as T;
          const isLast = finishesAfter;
          newest = undefined;
          timer = undefined;
          if (credit.take()) subscriber.next(value);
          else tellOfDrop(dropper, credit, value);
          if (isLast) subscriber.complete();
        };
        const next = (value: T): void => {
          newest = value;
          if (isBurst() && timer) return;
          timer?.callOff?.();
          // It is set first, since a scheduler may run `send`, which clears it, before `schedule` returns.
          const started: typeof timer = {};
          timer = started;
          started.callOff = schedule(send, ms);
        };
        const end = (completion: Completion): void => {
          finishesAfter = timer !== undefined && onFinish === 'wait' && completion.type === 'finished';
          if (finishesAfter) return;
          timer?.callOff?.();
          schedule(() => endWith(subscriber, completion));
        };
        observe(upstream.open(unlimited(credit)), subscriber, observer(next, end));
      }),
  );
}
