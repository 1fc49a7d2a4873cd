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
      runOnDemand(credit, subscriber, () => {
        index = sendOwed(values, index, credit, subscriber);
        if (index >= values.length) endWith(subscriber, completion);
      });
    });
}

/** A function of its own, so that its variables stay in registers. It returns the next index. */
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
      // False during `next`, and for good if that throws or reports the end: the iterator has then closed itself.
      let mustClose = true;
      subscriber.add(() => {
        if (mustClose) close();
      });
      runOnDemand(credit, subscriber, () => {
        while (!subscriber.closed && credit.take()) {
          mustClose = false;
          const result = iterator.next();
          if (result.done) return subscriber.complete();
          // A cancel from inside `next` could not close the iterator, which was running.
          if (subscriber.closed) return close();
          mustClose = true;
          subscriber.next(result.value);
        }
      });
    });
}

/** Runs `loop` now and at each request, since RxJS's `from` cannot pause a sequence. A throw fails the stream. */
function runOnDemand(credit: Credit, subscriber: Subscriber<never>, loop: () => void): void {
  credit.drive(() => tryOrReport(loop, (error) => subscriber.error(error)));
}
