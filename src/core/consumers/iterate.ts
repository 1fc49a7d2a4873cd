import { AnyCancellable } from '../cancellable';
import { type Completion, finished } from '../completion';
import { Credit } from '../credit';
import { Queue } from '../../support/queue';
import { consume, type Openable } from './attach';

type Result<T> = IteratorResult<T, undefined>;

/** An async iterator that subscribes at its first `next()`, and requests one value for each. */
export function iterate<T>(source: Openable<T>): AsyncIterableIterator<T> {
  const credit = new Credit();
  const lifetime = new AnyCancellable();
  const readers = new Queue<(result: Result<T> | Promise<Result<T>>) => void>();
  let started = false;
  let ending: Completion | undefined;

  const end = (completion: Completion): void => {
    ending = completion;
    while (readers.size > 0) {
      readers.shift()(ending.type === 'failure' ? Promise.reject(ending.error) : { done: true, value: undefined });
      ending = finished;
    }
  };

  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    next: () =>
      new Promise<Result<T>>((resolve) => {
        readers.push(resolve);
        if (ending) return end(ending);
        credit.add(1);
        if (started) return;
        started = true;
        consume(source, credit, lifetime, (value) => readers.shift()({ done: false, value }), end);
      }),
    async return() {
      end(finished);
      lifetime.cancel();
      return { done: true, value: undefined };
    },
  };
}
