import { Observable } from 'rxjs';
import type { Open } from '../core/publisher';
import { report } from '../support/report';
import type { ReadableStreamLike } from './input';

interface Reader<T> {
  read(): PromiseLike<{ done?: false; value: T } | { done: true }>;
  /** `ended` is true when the source has finished or failed by itself. */
  close(ended: boolean): unknown;
}

interface NodeStream {
  on?(event: 'error', listener: () => void): void;
  destroy?(): void;
}

export function readAsyncIterable<T>(input: AsyncIterable<T> & NodeStream): Open<T> {
  return read(() => {
    const iterator = input[Symbol.asyncIterator]();
    const isNodeStream = input.on && input.destroy;
    // A Node stream that fails before its first read would crash the process. The read still finds the error.
    if (isNodeStream) input.on?.('error', () => {});
    return {
      read: () => iterator.next(),
      close(ended) {
        if (ended) return;
        // A stream's iterator would wait for a pending read before it closed the stream.
        if (isNodeStream) input.destroy?.();
        return iterator.return?.();
      },
    };
  });
}

export function readWebStream<T>(stream: ReadableStreamLike<T>): Open<T> {
  return read<T>(() => {
    const reader = stream.getReader();
    return {
      read: () => reader.read(),
      close(ended) {
        // Cancelling a stream that has failed only repeats that failure, which nobody is left to hear.
        const cancelled = ended ? undefined : reader.cancel();
        const closed = reader.closed.then<unknown, unknown>(
          () => cancelled,
          () => Promise.allSettled([cancelled]),
        );
        reader.releaseLock();
        return closed;
      },
    };
  });
}

// RxJS's `from` reads everything, and does not tell an idle iterator about an unsubscribe.
function read<T>(createReader: () => Reader<T>): Open<T> {
  return (credit) =>
    new Observable((subscriber) => {
      const reader = createReader();
      let reading = false;
      let ended = false;
      const run = async (): Promise<void> => {
        if (reading) return;
        reading = true;
        try {
          while (!subscriber.closed && credit.take()) {
            const result = await reader.read();
            if (!result.done) subscriber.next(result.value);
            else {
              ended = true;
              subscriber.complete();
            }
          }
        } catch (error) {
          ended = true;
          subscriber.error(error);
        }
        reading = false;
      };
      subscriber.add(() => void new Promise((resolve) => resolve(reader.close(ended))).catch(report));
      credit.watch(run);
      void run();
    });
}
