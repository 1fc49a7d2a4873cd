import * as rx from 'rxjs';
import { requireOneOf } from '../../support/checks';
import { unlimited } from '../../core/credit';
import { dropUnowed } from '../../core/rules/drop';
import { requireTime, schedulerOf, type SchedulerOptions } from '../../schedulers/timing';
import { operator, type Operator } from '../operator';

/**
 * Publishes a value once `ms` have passed without a newer one. As in Combine, a finish drops the pending value; with
 * `onFinish: 'wait'`, the value goes out when it is due and the finish follows it.
 *
 * Demand: asks for everything, and drops a value that falls due while nothing is owed.
 *
 * @example
 * publisher(['s', 'sw', 'swift']).pipe(debounce(10, { onFinish: 'wait' })).sink(console.log); // => swift
 */
export function debounce<T, F>(
  ms: number,
  options: SchedulerOptions & { onFinish?: 'drop' | 'wait' } = {},
): Operator<T, T, F> {
  requireTime('debounce', 'ms', ms);
  const scheduler = schedulerOf('debounce', options, 'onFinish');
  const { onFinish = 'drop' } = options;
  requireOneOf('debounce', 'onFinish', onFinish, 'drop', 'wait');

  // RxJS's `debounceTime` sends the pending value early on a finish, so each event switches to a timer of its own.
  return operator((upstream, credit) => {
    let pending = false;
    const whenDue = (event: rx.ObservableNotification<T>): rx.Observable<rx.ObservableNotification<T>> => {
      pending = true;
      return rx.timer(event.kind === 'N' ? ms : 0, scheduler).pipe(
        rx.tap(() => (pending = false)),
        rx.map(() => event),
      );
    };
    return upstream.open(unlimited()).pipe(
      rx.materialize(),
      rx.filter(({ kind }) => !(kind === 'C' && pending && onFinish === 'wait')),
      rx.switchMap(whenDue),
      rx.dematerialize(),
      dropUnowed(credit),
    );
  });
}
