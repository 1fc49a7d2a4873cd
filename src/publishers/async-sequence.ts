import { Observable } from 'rxjs';
import { teardownOf } from '../core/teardown/teardown-scope';
import { type Open, Publisher } from '../core/publisher';
import { claim, unlessClaimed, unopenedIterator } from '../core/teardown/unopened';
import { isObject } from '../support/checks';
import { claimIterator } from './cursor';
import type { ReadableStreamLike } from './input';

export type Read<T> = { done?: false; value: T } | { done: true };

export interface Reader<T> {
  next(): PromiseLike<Read<T>>;
  /** Stops early. */
  return?(): unknown;
}

export function fromAsyncIterable<T>(input: AsyncIterable<T>): Publisher<T> {
  const open = read<T>(() => claimIterator(input));
  return Publisher.define(open, { unread: unopenedIterator(input) });
}

export function fromWebStream<T>(stream: ReadableStreamLike<T>): Publisher<T> {
  const createReader = (): Reader<T> & { unlock(): void } => {
    const reader = stream.getReader();
    return {
      next: () => reader.read(),
      unlock: () => reader.releaseLock(),
      return() {
        // Cancelling a stream that has failed only repeats that failure, which nobody is left to hear.
        const cancelled = reader.cancel();
        const closed = reader.closed.then<unknown, unknown>(
          () => cancelled,
          () => Promise.allSettled([cancelled]),
        );
        reader.releaseLock();
        return closed;
      },
    };
  };
  const open = read<T, ReturnType<typeof createReader>>(
    () => {
      claim(stream);
      return createReader();
    },
    (reader) => reader.unlock(),
  );
  return Publisher.define(open, { unread: unlessClaimed(stream, () => createReader().return?.()) });
}

/**
 * Reads one value for each that is owed. `release` follows when the source has finished or failed by itself. RxJS's
 * `from` reads everything, and does not tell an idle iterator about an unsubscribe.
 */
export function read<T, R extends Reader<T> = Reader<T>>(
  createReader: () => R,
  release?: (reader: R) => void,
  /** Called at a cancel, just before `return`, which may wait behind a pending read. `isReading` says whether there is one. */
  interrupt?: (isReading: boolean) => void,
): Open<T> {
  return (credit) =>
    new Observable((subscriber) => {
      const reader = createReader();
      /** The read that is under way. */
      let pending: Promise<Read<T>> | undefined;
      /** Stays true through the delivery, so that a request from inside it does not start the next read early. */
      let isBusy = false;
      let hasEnded = false;

      const fail = (error: unknown): void => {
        hasEnded = true;
        subscriber.error(error);
      };
      const finish = (): void => {
        hasEnded = true;
        subscriber.complete();
      };
      const receive = (result: Read<T>): void => {
        pending = undefined;
        if (!isObject(result)) return fail(new TypeError(`Iterator result ${String(result)} is not an object`));
        if (result.done) return finish();
        subscriber.next(result.value);
        isBusy = false;
        readIfOwed();
      };
      const readIfOwed = (): void => {
        if (isBusy || subscriber.closed || !credit.take()) return;
        isBusy = true;
        try {
          pending = Promise.resolve(reader.next());
          pending.then(receive, fail);
        } catch (error) {
          fail(error);
        }
      };

      subscriber.add(() => {
        if (hasEnded) return release?.(reader);
        interrupt?.(pending !== undefined);
        teardownOf(credit).close(() => reader.return?.(), pending);
      });
      credit.watch(readIfOwed);
      readIfOwed();
    });
}
