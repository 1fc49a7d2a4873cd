import * as rx from 'rxjs';
import { followsFlush, markedFailure } from '../../core/flush';
import { Publisher } from '../../core/publisher';
import { ReentrancyGuard } from '../../core/rules/reentrancy';
import { NEWEST } from '../../core/rules/limit';
import { split } from '../../core/rules/translate';
import { holderOf } from '../../core/interop/shortcuts';
import type { FailureOf, OutputsOf, PublisherInput } from '../../publishers/input';
import { forward } from '../../support/observe';
import type { Operator } from '../operator';
import { type InputList, listed, toPublishers, tupleOperator } from './inputs';

/**
 * Publishes a tuple of the newest value of each input whenever one changes, once all have published. A lone array
 * of publishers is the list of inputs.
 *
 * Demand: passes it to every input. Of the tuples formed while nothing is owed, the newest waits for the next request.
 *
 * @example
 * const [name, age] = [new CurrentValueSubject('Ada'), new CurrentValueSubject(35)];
 * combineLatest(name, age).sink(console.log); // => [ 'Ada', 35 ]
 * age.send(36); // => [ 'Ada', 36 ]
 */
export function combineLatest<Inputs extends readonly PublisherInput[]>(
  inputs: InputList<Inputs>,
): Publisher<OutputsOf<Inputs>, FailureOf<Inputs[number]>>;
export function combineLatest<Inputs extends readonly PublisherInput[]>(
  ...inputs: Inputs
): Publisher<OutputsOf<Inputs>, FailureOf<Inputs[number]>>;
export function combineLatest(...inputs: unknown[]): Publisher<unknown[]> {
  const sources = toPublishers('combineLatest', listed(inputs));
  return Publisher.define(
    (credit) =>
      new rx.Observable<unknown[]>((subscriber) => {
        const guard = new ReentrancyGuard(credit, subscriber, NEWEST);
        const { buffer } = guard;
        /** For each input, how many of the values that it was asked for have not come. */
        const awaited = split(credit, sources.length);
        const wanted = split(credit, sources.length);
        const opened = sources.map((source, i) => source.open(wanted[i]).pipe(rx.tap(() => awaited[i].take())));
        const next = (tuple: unknown[]): void => {
          // Under limited demand, a request made during a delivery causes the next tuple. The guard would take a long
          // run of those for an endless cycle.
          if (credit.owed === Infinity) guard.push(tuple);
          else buffer.push(tuple);
          // An input that spent its demand before the first tuple would leave the subscriber waiting for ever.
          awaited.forEach((left, i) => {
            if (left.owed > 0 || credit.owed === 0) return;
            left.add(1);
            wanted[i].add(1);
          });
        };
        const fail = (error: unknown): void => {
          if (wanted.some((input) => followsFlush(input, error))) buffer.end(markedFailure(error, true));
          else subscriber.error(error);
        };
        forward(rx.combineLatest(opened), subscriber, next, () => buffer.end(), fail);
      }),
    holderOf(sources),
  );
}

/**
 * `combineLatest` as an operator, with upstream as the first input. A last `transform` function maps each tuple.
 *
 * Demand: as `combineLatest`.
 *
 * @example
 * just(2).pipe(combineLatestWith(just(3), (width, height) => width * height)).sink(console.log); // => 6
 */
export function combineLatestWith<T, Others extends readonly PublisherInput[], R, F>(
  ...args: [...others: Others, transform: (value: T, ...others: OutputsOf<Others>) => R]
): Operator<T, R, F, F | FailureOf<Others[number]>>;
export function combineLatestWith<T, Others extends readonly PublisherInput[], F>(
  ...others: Others
): Operator<T, [T, ...OutputsOf<Others>], F, F | FailureOf<Others[number]>>;
export function combineLatestWith(...args: unknown[]): Operator<unknown, unknown, unknown> {
  return tupleOperator('combineLatestWith', combineLatest, args);
}
