import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { requireCount } from '../../support/checks';
import { split } from '../../core/rules/translate';
import { operator, type Operator } from '../operator';

/**
 * Skips the first `count` values.
 *
 * Demand: asks for `count` values at once, on top of what it passes on.
 *
 * @example
 * publisher([1, 2, 3]).pipe(dropFirst(2)).sink(console.log); // => 3
 */
export function dropFirst<T, F>(count = 1): Operator<T, T, F> {
  warnOfExtra('dropFirst', 1, arguments);
  requireCount('dropFirst', 'count', count);
  return operator((upstream, credit) => {
    const [wanted] = split(credit, 1);
    wanted.add(count);
    return upstream.open(wanted).pipe(rx.skip(count));
  });
}
