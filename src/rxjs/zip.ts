// The names that pair inputs: each is read one value ahead of the slowest.
import * as rx from 'rxjs';
import { isFunction } from '../support/checks';
import { forward } from '../support/observe';
import { quote } from '../support/quote';
import { Gate } from './gate';
import { gated, inTurn, perSubscription } from './gated';
import type { Stage } from './marks';
import { open } from './readers';
import { locateAbove } from './warnings';

export const zip = ((...args: unknown[]) => {
  const paired = zipping(args);
  return paired ? gated(paired(), paired) : rx.EMPTY;
}) as typeof rx.zip;

export const zipWith = ((...others: unknown[]): Stage =>
  (source) => {
    const paired = zipping([source, ...others]) as Pairing;
    return gated(perSubscription(source, paired), paired);
  }) as typeof rx.zipWith;

type Pairing = (below?: Gate) => rx.Observable<unknown>;

function zipping(args: unknown[]): Pairing | undefined {
  const select = (isFunction(args.at(-1)) && args.pop()) as false | ((...values: unknown[]) => unknown);
  const inputs: unknown[] = args.length === 1 && Array.isArray(args[0]) ? args[0] : args;
  if (inputs.length === 0) return undefined;
  return (below) =>
    rx.defer(() => {
      let tuples = 0;
      const counts = inputs.map(() => 0);
      const step = {
        stage: 'zip',
        source: inputs[0],
        locate: select ? () => quote(select) : locateAbove,
        waiting: () => counts.reduce((a, b) => Math.max(a, b)) - tuples,
      };
      const gates = inputs.map((_, i) => new Gate(below, () => counts[i] > tuples, step));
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
      return rx.zip(lanes).pipe(rx.map((tuple) => (tuples++, select ? select(...tuple) : tuple)));
    });
}
