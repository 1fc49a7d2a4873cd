import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { relay } from '../../core/rules/relay';
import { just } from '../../publishers/just';
import { operator, type Operator } from '../operator';

/**
 * Publishes `replacement` if upstream finishes without a value.
 *
 * Demand: passes it on; the replacement waits for a request.
 *
 * @example
 * empty().pipe(replaceEmpty('nothing')).sink(console.log); // => nothing
 */
export function replaceEmpty<T, F>(replacement: NoInfer<T>): Operator<T, T, F>;
export function replaceEmpty<T, R, F>(replacement: R): Operator<T, T | R, F>;
export function replaceEmpty<T, R, F>(replacement: R): Operator<T, T | R, F> {
  warnOfExtra('replaceEmpty', 1, arguments);
  return operator((upstream, credit) => {
    const open = relay(credit);
    let isEmpty = true;
    const noteValue = (): void => {
      isEmpty = false;
    };
    return rx.concat(
      open(upstream).pipe(rx.tap(noteValue)),
      rx.iif(() => isEmpty, open(just(replacement)), rx.EMPTY),
    );
  });
}
