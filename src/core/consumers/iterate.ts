import { asyncIterator } from '../../support/async-iterator';
import { Queue } from '../../support/queue';
import { type Completion, finished } from '../completion';
import { Credit } from '../credit';
import { AwaitedTeardownScope } from '../teardown/teardown-scope';
import { closeUnopenedWith } from '../teardown/unopened';
import { consume, type Openable } from './attach';

type Result<T> = IteratorResult<T, undefined>;
type Resolve<T> = (result: Result<T> | Promise<Result<T>>) => void;

/**
 * An async iterator that subscribes at its first `next()`, and requests one value for each. Like a generator, it ends
 * only once its sources have closed.
 */
export function iterate<T>(source: Openable<T>): AsyncIterableIterator<T> {
  const teardown = new AwaitedTeardownScope();
  const credit = new Credit();
  credit.scope = teardown.scope;
  /** The calls of `next()` that have no result yet, oldest first. */
  const pendingReads = new Queue<Resolve<T>>();
  const enqueue = (resolve: Resolve<T>): void => pendingReads.push(resolve);
  let isStarted = false;
  /** How the stream ended. A failure is thrown once, and is a finish from then on. */
  let outcome: Completion | undefined;

  const conclude = async (): Promise<Result<T>> => {
    const completion = outcome;
    outcome = finished;
    await teardown.conclude(completion);
    return { done: true, value: undefined };
  };
  const end = (completion: Completion): void => {
    outcome = completion;
    teardown.cancel();
    while (pendingReads.size > 0) pendingReads.shift()(conclude());
  };
  const start = (): void => {
    isStarted = true;
    consume(source, credit, teardown, (value) => pendingReads.shift()({ done: false, value }), end);
  };

  return {
    [asyncIterator]() {
      return this;
    },
    next() {
      if (outcome) return conclude();
      const result = new Promise(enqueue);
      credit.add(1);
      if (!isStarted) start();
      return result;
    },
    return() {
      if (!isStarted) closeUnopenedWith(teardown, source, credit);
      while (pendingReads.size > 0) pendingReads.shift()({ done: true, value: undefined });
      outcome = finished;
      return conclude();
    },
  };
}
