import { throwError } from 'rxjs';
import { warnOfExtra } from '../diagnostics/arguments';
import { Publisher } from '../core/publisher';

/**
 * Fails at once with `error`.
 *
 * Demand: needs none.
 *
 * @example
 * fail('offline').sink({ receiveCompletion: console.log }); // => { type: 'failure', error: 'offline' }
 */
export function fail<F>(error: F): Publisher<never, F> {
  warnOfExtra('fail', 1, arguments, true);
  return Publisher.define(() => throwError(() => error));
}
