import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { separateTrampolines, unlimited } from '../../core/credit';
import { Publisher } from '../../core/publisher';
import { holderOf } from '../../core/interop/shortcuts';
import { toPublisher } from '../../publishers/from-input';
import type { FailureOf, OutputOf, OutputsOf, PublisherInput } from '../../publishers/input';
import { isFunction } from '../../support/checks';
import { keeping, type Operator } from '../operator';
import { tupleOperator } from './inputs';

/**
 * Publishes each value in a tuple with the newest value of each other input. A last `transform` function maps each
 * tuple. As in RxJS, values that come before every other input has published are skipped, so give each a first value
 * with `prepend`, or use a `CurrentValueSubject`.
 *
 * Demand: asks the others for everything. Passes demand upstream, and asks for one more for each value that it skips.
 *
 * @example
 * const [text, font] = [new CurrentValueSubject('draft'), new CurrentValueSubject('serif')];
 * just('save').pipe(withLatestFrom(text, font)).sink(console.log); // => [ 'save', 'draft', 'serif' ]
 * just('save').pipe(withLatestFrom(text, (_, latest) => latest)).sink(console.log); // => draft
 */
export function withLatestFrom<T, Others extends readonly [PublisherInput, ...PublisherInput[]], R, F>(
  ...args: [...others: Others, transform: (value: T, ...others: OutputsOf<Others>) => R]
): Operator<T, R, F, F | FailureOf<Others[number]>>;
export function withLatestFrom<T, Others extends readonly [PublisherInput, PublisherInput, ...PublisherInput[]], F>(
  ...others: Others
): Operator<T, [T, ...OutputsOf<Others>], F, F | FailureOf<Others[number]>>;
export function withLatestFrom<T, Other extends PublisherInput, F>(
  other: Other,
): Operator<T, [T, OutputOf<Other>], F, F | FailureOf<Other>>;
export function withLatestFrom(...args: unknown[]): Operator<unknown, unknown, unknown> {
  const [other, ...rest] = args;
  const more = usedArguments(rest);
  warnOfExtra('withLatestFrom', 1 + more.length, arguments);
  return tupleOperator('withLatestFrom', withLatest, [toPublisher('withLatestFrom', 'other', other), ...more]);
}

/**
 * The inputs after the first, and the transform if there is one. Version 0.3 took one input and only warned of the rest,
 * so an argument that is of no use, such as the index that `inputs.map(withLatestFrom)` adds, ends the list and must not throw.
 */
function usedArguments(rest: unknown[]): unknown[] {
  const used: unknown[] = [];
  for (const argument of rest) {
    if (isFunction(argument)) return [...used, argument];
    try {
      used.push(toPublisher('withLatestFrom', `input ${used.length + 2}`, argument));
    } catch {
      break;
    }
  }
  return used;
}

function withLatest(source: Publisher<unknown>, ...others: Publisher<unknown>[]): Publisher<unknown[]> {
  return Publisher.define(
    (credit) => {
      separateTrampolines(credit);
      const silent = new Set(others.keys());
      const latest = others.map((other, index) =>
        other.open(unlimited(credit)).pipe(rx.tap(() => silent.delete(index))),
      );
      // RxJS's operator skips the early values too, but would not ask for others in their place.
      const paired = source.pipe(keeping(() => () => silent.size === 0));
      return paired.open(credit).pipe(rx.withLatestFrom(...latest));
    },
    holderOf([source, ...others]),
  );
}
