import { warnOfExtra } from '../../diagnostics/arguments';
import { requireCount } from '../../support/checks';
import { keeping, type Operator } from '../operator';
import { prefix } from './prefix';

/**
 * Publishes the values from index `start` up to, but not including, `end`, and finishes.
 *
 * Demand: passes it on, and asks for one more for each value that it skips.
 *
 * @example
 * publisher('abcd').pipe(outputIn(1, 3), collect()).sink(console.log); // => [ 'b', 'c' ]
 */
export function outputIn<T, F>(start: number, end: number): Operator<T, T, F> {
  warnOfExtra('outputIn', 2, arguments);
  requireCount('outputIn', 'start', start);
  requireCount('outputIn', 'end', end, start);
  const skip = keeping<T, F>(() => {
    let index = 0;
    return () => index++ >= start;
  });
  return (upstream) => skip(prefix<T, F>(end)(upstream));
}

/**
 * Publishes the value at `index`, and finishes.
 *
 * Demand: as `outputIn`.
 *
 * @example
 * publisher('abcd').pipe(outputAt(2)).sink(console.log); // => c
 */
export function outputAt<T, F>(index: number): Operator<T, T, F> {
  warnOfExtra('outputAt', 1, arguments);
  requireCount('outputAt', 'index', index);
  return outputIn(index, index + 1);
}
