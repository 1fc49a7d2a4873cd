import { Observable } from 'rxjs';
import { followsFlush, markedFailure } from '../../core/flush';
import { Publisher } from '../../core/publisher';
import { DemandBuffer } from '../../core/rules/hold';
import { split } from '../../core/rules/translate';
import { holderOf } from '../../core/interop/shortcuts';
import type { FailureOf, OutputsOf, PublisherInput } from '../../publishers/input';
import { forward } from '../../support/observe';
import { Queue } from '../../support/queue';
import type { Operator } from '../operator';
import { type InputList, listed, toPublishers, tupleOperator } from './inputs';

/**
 * Publishes a tuple of the first value of each input, then of the second, and so on, until an input runs out. A lone
 * array of publishers is the list of inputs. A failure that follows a flush waits behind the tuples that are ready.
 *
 * Demand: passes it to every input. Under unlimited demand, a fast input is queued without limit.
 *
 * @example
 * zip([1, 2], ['a']).sink(console.log); // => [ 1, 'a' ]
 */
export function zip<Inputs extends readonly PublisherInput[]>(
  inputs: InputList<Inputs>,
): Publisher<OutputsOf<Inputs>, FailureOf<Inputs[number]>>;
export function zip<Inputs extends readonly PublisherInput[]>(
  ...inputs: Inputs
): Publisher<OutputsOf<Inputs>, FailureOf<Inputs[number]>>;
export function zip(...inputs: unknown[]): Publisher<unknown[]> {
  const sources = toPublishers('zip', listed(inputs));
  // RxJS's `zip` shifts arrays, which is quadratic on long queues.
  return Publisher.define(
    (credit) =>
      new Observable<unknown[]>((subscriber) => {
        const buffer = new DemandBuffer(credit, subscriber);
        const lanes = split(credit, sources.length).map((wanted) => ({ wanted, queue: new Queue(), hasEnded: false }));
        const endIfRunOut = (): void => {
          if (lanes.some(({ queue, hasEnded }) => hasEnded && queue.size === 0)) buffer.end();
        };
        if (lanes.length === 0) buffer.end();
        lanes.forEach((lane, index) => {
          const next = (value: unknown): void => {
            lane.queue.push(value);
            if (lanes.some(({ queue }) => queue.size === 0)) return;
            buffer.push(lanes.map(({ queue }) => queue.shift()));
            endIfRunOut();
          };
          const end = (): void => {
            lane.hasEnded = true;
            endIfRunOut();
          };
          const fail = (error: unknown): void => {
            // It does not wait for a partner for the flushed batch, since another input may never send one.
            if (followsFlush(lane.wanted, error)) buffer.end(markedFailure(error, true));
            else subscriber.error(error);
          };
          forward(sources[index].open(lane.wanted), subscriber, next, end, fail);
        });
      }),
    holderOf(sources),
  );
}

/**
 * `zip` as an operator, with upstream as the first input. A last `transform` function maps each tuple.
 *
 * Demand: as `zip`.
 *
 * @example
 * just(2).pipe(zipWith(just('ab'), (times, text) => text.repeat(times))).sink(console.log); // => abab
 */
export function zipWith<T, Others extends readonly PublisherInput[], R, F>(
  ...args: [...others: Others, transform: (value: T, ...others: OutputsOf<Others>) => R]
): Operator<T, R, F, F | FailureOf<Others[number]>>;
export function zipWith<T, Others extends readonly PublisherInput[], F>(
  ...others: Others
): Operator<T, [T, ...OutputsOf<Others>], F, F | FailureOf<Others[number]>>;
export function zipWith(...args: unknown[]): Operator<unknown, unknown, unknown> {
  return tupleOperator('zipWith', zip, args);
}
