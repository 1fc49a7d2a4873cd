import { throwError } from 'rxjs';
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
  return Publisher.define(() => throwError(() => error));
}
