import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import type { Publisher } from '../../core/publisher';
import { passing } from '../operator';

/**
 * Gives a publisher that cannot fail the failure type `Failure`. It changes the type only.
 *
 * Demand: passes it on.
 *
 * @example
 * const typed: Publisher<number, RangeError> = just(1).pipe(setFailureType<RangeError>());
 * typed.pipe(replaceError(0)).sink(console.log); // => 1
 */
export function setFailureType<Failure>(): <T>(upstream: Publisher<T, never>) => Publisher<T, Failure> {
  warnOfExtra('setFailureType', 0, arguments);
  return <T>(upstream: Publisher<T, never>) => passing<T, T, never, Failure>(rx.identity)(upstream);
}
