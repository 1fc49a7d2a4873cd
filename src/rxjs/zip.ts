// The names that pair inputs: each is read one value ahead of the slowest. With a result selector, they stay RxJS's own.
import * as rx from 'rxjs';
import { isFunction } from '../support/checks';
import { forward } from '../support/observe';
import { Gate } from './gate';
import { gated, inTurn, type Stage } from './gated';
import { innerOpenerOf, open } from './readers';

export const zip = ((...args: never[]) => {
  const inputs: unknown[] = args.length === 1 && Array.isArray(args[0]) ? args[0] : args;
  return canPace(inputs) ? zipping(inputs) : rx.zip(...args);
}) as typeof rx.zip;

export const zipWith = ((...others: never[]): Stage =>
  (source) =>
    canPace([source, ...others]) ? zipping([source, ...others]) : rx.zipWith(...others)(source)) as typeof rx.zipWith;

function canPace(inputs: unknown[]): boolean {
  return !isFunction(inputs.at(-1)) && inputs.some(innerOpenerOf);
}

function zipping(inputs: unknown[]): rx.Observable<unknown> {
  const paired = (below?: Gate): rx.Observable<unknown> =>
    rx.defer(() => {
      let tuples = 0;
      const counts = inputs.map(() => 0);
      const gates = inputs.map((_, i) => new Gate(below, () => counts[i] > tuples));
      const lanes = inputs.map(
        (input, i) =>
          new rx.Observable((subscriber) => {
            const values = inTurn(open(input, gates[i]), below, () => true);
            forward(values, subscriber, (value) => {
              const before = tuples;
              counts[i]++;
              subscriber.next(value);
              if (tuples > before) gates.forEach((gate) => gate.wake());
            });
          }),
      );
      return rx.zip(lanes).pipe(rx.map((tuple) => (tuples++, tuple)));
    });
  return gated(paired(), paired);
}
