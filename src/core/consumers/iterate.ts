import { asyncIterator } from '../../support/async-iterator';
import { Queue } from '../../support/queue';
import { type Completion, finished } from '../completion';
import { Credit } from '../credit';
import { AwaitedTeardownScope } from '../teardown/teardown-scope';
import { closeUnopenedWith } from '../teardown/unopened';
import { consume, type Openable } from './attach';

type Result<T> = IteratorResult<T, undefined>;

/**
 * An async iterator that subscribes at its first `next()`, and requests one value for each. Like a generator, it ends
 * only once its sources have closed.
 */
export function iterate<T>(source: Openable<T>): AsyncIterableIterator<T> {
  const ending = new AwaitedTeardownScope();
  const credit = new Credit();
  credit.scope = ending.scope;
  const readers = new Queue<(result: Result<T> | Promise<Result<T>>) => void>();
  const wait = (resolve: (result: Result<T> | Promise<Result<T>>) => void): void => readers.push(resolve);
  let started = false;
  /** How the stream ended. A failure is thrown once, and is a finish from then on. */
  let outcome: Completion | undefined;

  const conclude = async (): Promise<Result<T>> => {
    const completion = outcome;
    outcome = finished;
    await ending.conclude(completion);
    return { done: true, value: undefined };
  };
  const end = (completion: Completion): void => {
    outcome = completion;
    ending.cancel();
    while (readers.size > 0) readers.shift()(conclude());
  };
  const start = (): void => {
    started = true;
    consume(source, credit, ending, (value) => readers.shift()({ done: false, value }), end);
  };

  return {
    [asyncIterator]() {
      return this;
    },
    next() {
      if (outcome) return conclude();
      const result = new Promise(wait);
      credit.add(1);
      if (!started) start();
      return result;
    },
    return() {
      if (!started) closeUnopenedWith(ending, source, credit);
      while (readers.size > 0) readers.shift()({ done: true, value: undefined });
      outcome = finished;
      return conclude();
    },
  };
}
