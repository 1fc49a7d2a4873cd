import { isObservable, type Observable } from 'rxjs';
import type { Publisher } from '../../core/publisher';
import { toPublisher } from '../../publishers/from-input';
import { isFunction } from '../../support/checks';
import { type Operator, upstreamOf } from '../operator';
import { map } from '../transforming/map';
import { warnIfList } from './warn-if-list';

/** An array of inputs, of which at least one is a publisher or Observable. An array of anything else is one input. */
export type InputList<Inputs extends readonly unknown[]> = readonly [...Inputs] &
  ([Extract<Inputs[number], Observable<unknown>>] extends [never] ? never : unknown);

/** The inputs of a call, which RxJS users give as one array. */
export function listed(args: readonly unknown[]): readonly unknown[] {
  const [first] = args;
  return args.length === 1 && Array.isArray(first) && first.some(isObservable) ? first : args;
}

export function toPublishers(caller: string, inputs: readonly unknown[]): Publisher<unknown>[] {
  return inputs.map((input, index) => toPublisher(caller, `input ${index + 1}`, input));
}

/** An operator that makes tuples of upstream and other inputs. Upstream comes first, and a last function maps each. */
export function tupleOperator(
  caller: string,
  combine: (...inputs: Publisher<unknown>[]) => Publisher<unknown[]>,
  args: readonly unknown[],
): Operator<unknown, unknown, unknown> {
  const transform = args.at(-1);
  const inputs = isFunction(transform) ? args.slice(0, -1) : args;
  warnIfList(caller, inputs);
  const others = toPublishers(caller, inputs);
  return (upstream) => {
    const tuples = combine(upstreamOf(upstream), ...others);
    return isFunction(transform) ? tuples.pipe(map((tuple) => transform(...(tuple as never[])))) : tuples;
  };
}
