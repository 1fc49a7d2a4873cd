import { Observable } from 'rxjs';
import { OperatorObserver } from '../../support/observe';
import { Queue } from '../../support/queue';
import { serial } from '../../support/serial';
import { finished } from '../completion';
import { Credit, separateTrampolines } from '../credit';
import { endWithMark, followsFlush, type MarkedCompletion, markedFailure } from '../flush';
import type { Publisher } from '../publisher';
import { shortcutsOf } from '../interop/shortcuts';
import { innersOf } from './inners';

/** How far an inner publisher may run before its turn under unlimited demand, so that a long one cannot fill memory. */
const HEAD_START = 256;

/** An inner publisher, and what it has sent that has not been delivered. */
interface Inner<T> {
  values: Queue<T>;
  completion?: MarkedCompletion;
  innerCredit?: Credit;
  observer?: OperatorObserver<T>;
}

/**
 * `interleave`, with the inner publishers' values and failures in the order that the publishers came in. RxJS has no
 * operator that runs inners at once and keeps their order.
 */
export function inOrder<V, T>(
  upstream: Publisher<V>,
  create: (value: V) => Publisher<T>,
  maxPublishers: number,
  credit: Credit,
  onWaiting?: (count: number) => void,
): Observable<T> {
  return new Observable((subscriber) => {
    separateTrampolines(credit);
    /** Upstream's counter: one unit for each inner publisher that may start. */
    const slots = new Credit(maxPublishers, credit);
    const inners = new Queue<Inner<T>>();
    let heldValues = 0;
    let outerCompletion: MarkedCompletion | undefined;

    const drain = serial(() => {
      while (inners.size > 0 && !subscriber.closed) {
        const { values, innerCredit, completion } = inners.peek();
        if (values.size > 0) {
          if (!credit.take()) return;
          heldValues--;
          subscriber.next(values.shift());
          innerCredit?.add(1);
        } else if (completion?.type === 'finished') {
          inners.shift();
          slots.add(1);
        } else {
          // The first inner has failed or is still running. Its turn has come, so `HEAD_START` no longer limits it.
          if (completion) endWithMark(subscriber, completion, credit);
          else if (credit.owed === Infinity) innerCredit?.add(Infinity);
          return;
        }
      }
      if (outerCompletion) endWithMark(subscriber, outerCompletion, credit);
    });
    const cancelAll = (cancelled: Inner<T>[]): void => cancelled.forEach(({ observer }) => observer?.unsubscribe());
    const fail = (inner: Inner<T>, error: unknown, isFlushed = false): void => {
      inner.completion = markedFailure(error, isFlushed);
      // Nothing after a failure can be delivered, so nothing after it runs.
      outer.unsubscribe();
      const all = inners.toArray();
      cancelAll(all.slice(all.indexOf(inner) + 1));
      drain();
    };
    const start = (publisher: Publisher<T>): void => {
      const inner: Inner<T> = { values: new Queue() };
      const keep = (value: T): void => {
        inner.values.push(value);
        heldValues++;
        // Under limited demand each inner is one value ahead, so this counts the inners too.
        if (credit.owed < Infinity) onWaiting?.(heldValues);
      };
      const receive = (value: T): void => {
        keep(value);
        drain();
      };
      const finish = (): void => {
        inner.completion = finished;
        drain();
      };
      const receiveLast = (value: T): void => {
        keep(value);
        finish();
      };
      inners.push(inner);
      const { promise } = shortcutsOf<T>(publisher);
      if (promise) {
        promise.then(receiveLast, (error) => fail(inner, error));
        return;
      }

      const headStart = inners.size === 1 ? Infinity : HEAD_START;
      const innerCredit = new Credit(credit.owed === Infinity ? headStart : 1, credit);
      inner.innerCredit = innerCredit;
      inner.observer = new OperatorObserver(receive, finish, (error) =>
        fail(inner, error, followsFlush(innerCredit, error)),
      );
      publisher.open(innerCredit).subscribe(inner.observer);
    };
    const endOuter = (completion: MarkedCompletion): void => {
      outerCompletion = completion;
      drain();
    };

    const outer = innersOf(
      create,
      credit,
      start,
      () => endOuter(finished),
      (error) => endOuter(markedFailure(error, followsFlush(slots, error))),
    );
    credit.watch(drain);
    subscriber.add(() => cancelAll(inners.toArray()));
    outer.follow(upstream.open(slots), subscriber);
  });
}
