import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { holding, type Operator } from '../operator';

/**
 * Publishes the number of values when upstream finishes.
 *
 * Demand: asks for everything; the result waits for a request.
 *
 * @example
 * publisher('abc').pipe(count()).sink(console.log); // => 3
 */
export function count<T, F>(): Operator<T, number, F> {
  warnOfExtra('count', 0, arguments);
  return holding(rx.count());
}
