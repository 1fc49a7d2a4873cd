import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { holding, type Operator } from '../operator';

/**
 * Drops every value, and passes on the completion.
 *
 * Demand: asks for everything.
 *
 * @example
 * just(1).pipe(ignoreOutput()).sink({ receiveCompletion: console.log }); // => { type: 'finished' }
 */
export function ignoreOutput<T, F>(): Operator<T, never, F> {
  warnOfExtra('ignoreOutput', 0, arguments);
  return holding(rx.ignoreElements());
}
