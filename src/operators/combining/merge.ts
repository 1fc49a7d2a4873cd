import { warnOfExtra } from '../../diagnostics/arguments';
import { Publisher } from '../../core/publisher';
import { ReentrancyGuard } from '../../core/rules/reentrancy';
import { interleave } from '../../core/rules/interleave';
import { holderOf } from '../../core/interop/shortcuts';
import type { FailureOf, OutputOf, PublisherInput } from '../../publishers/input';
import { readArray } from '../../publishers/sequence';
import { check, hasMethod } from '../../support/checks';
import { type Operator, upstreamOf } from '../operator';
import { toPublishers } from './inputs';
import { warnIfList } from './warn-if-list';

/**
 * Publishes the values of all the inputs in the order that they arrive, and finishes when all have.
 *
 * Demand: asks each input for one value ahead, or for everything under unlimited demand.
 *
 * @example
 * merge(just(1).pipe(delay(10)), just(2)).pipe(collect()).sink(console.log); // => [ 2, 1 ]
 */
export function merge<Inputs extends readonly PublisherInput[]>(
  ...inputs: Inputs
): Publisher<OutputOf<Inputs[number]>, FailureOf<Inputs[number]>> {
  warnIfList('merge', inputs);
  return mergeAll(toPublishers('merge', inputs));
}

/**
 * `merge` for a collection of inputs, which is read at the call.
 *
 * Demand: as `merge`.
 *
 * @example
 * mergeMany([1, 2].map(just)).pipe(collect()).sink(console.log); // => [ 1, 2 ]
 */
export function mergeMany<Input extends PublisherInput>(
  inputs: Iterable<Input>,
): Publisher<OutputOf<Input>, FailureOf<Input>> {
  warnOfExtra('mergeMany', 1, arguments, true);
  check(hasMethod<Iterable<Input>>(inputs, Symbol.iterator), 'mergeMany', 'inputs', 'an iterable', inputs);
  return mergeAll(toPublishers('mergeMany', [...inputs]));
}

/**
 * `merge` as an operator, with upstream as the first input.
 *
 * Demand: as `merge`.
 *
 * @example
 * just(1).pipe(mergeWith([2, 3]), collect()).sink(console.log); // => [ 1, 2, 3 ]
 */
export function mergeWith<T, Others extends readonly PublisherInput[], F>(
  ...others: Others
): Operator<T, T | OutputOf<Others[number]>, F, F | FailureOf<Others[number]>> {
  warnIfList('mergeWith', others);
  const sources = toPublishers('mergeWith', others);
  return (upstream) => mergeAll([upstreamOf(upstream), ...sources]);
}

function mergeAll<T, F>(sources: Publisher<unknown>[]): Publisher<T, F> {
  const all = Publisher.define(readArray(sources as Publisher<T>[]));
  return Publisher.define(
    (credit) => interleave(all, (source) => source, Infinity, credit, undefined, ReentrancyGuard),
    holderOf(sources),
  );
}
