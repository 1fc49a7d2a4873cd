import { Observable, type Subscriber } from 'rxjs';
import { type Completion, endWith, finished } from '../core/completion';
import type { Credit } from '../core/credit';
import { teardownOf } from '../core/teardown/teardown-scope';
import type { Open } from '../core/publisher';
import { claim } from '../core/teardown/unopened';
import { tryOrReport } from '../support/report';

/** An array knows its length, so it completes with its last value. */
export function readArray<T>(values: readonly T[], completion: Completion = finished): Open<T> {
  return (credit) =>
    new Observable((subscriber) => {
      let index = 0;
      pump(credit, subscriber, () => {
        index = sendOwed(values, index, credit, subscriber);
        if (index >= values.length) endWith(subscriber, completion);
      });
    });
}

/** A function of its own, so that its variables stay in registers. It returns where it has got to. */
function sendOwed<T>(values: readonly T[], index: number, credit: Credit, subscriber: Subscriber<T>): number {
  while (index < values.length && !subscriber.closed && credit.take()) subscriber.next(values[index++]);
  return index;
}

/** An iterator is never read ahead, so it takes one more request to find its end. */
export function readIterable<T>(values: Iterable<T>): Open<T> {
  return (credit) =>
    new Observable((subscriber) => {
      const iterator = claim(values[Symbol.iterator]());
      const close = (): void => teardownOf(credit).close(() => iterator.return?.());
      let open = true;
      // Stays false when `next` throws or reports the end: as in `for...of`, the iterator has then closed itself.
      subscriber.add(() => {
        if (open) close();
      });
      pump(credit, subscriber, () => {
        while (!subscriber.closed && credit.take()) {
          open = false;
          const result = iterator.next();
          if (result.done) return subscriber.complete();
          // A cancel from inside `next` could not close the iterator, which was running.
          if (subscriber.closed) return close();
          open = true;
          subscriber.next(result.value);
        }
      });
    });
}

// RxJS's `from` cannot pause a sequence.
function pump(credit: Credit, subscriber: Subscriber<never>, loop: () => void): void {
  credit.drive(() => tryOrReport(loop, (error) => subscriber.error(error)));
}
