import { Observable } from 'rxjs';
import { OperatorObserver } from '../../support/observe';
import { Queue } from '../../support/queue';
import { serial } from '../../support/serial';
import { finished } from '../completion';
import { Credit } from '../credit';
import { endWithMark, followsFlush, type MarkedCompletion, markedFailure } from '../flush';
import type { Publisher } from '../publisher';
import { shortcutsOf } from '../interop/shortcuts';
import { innersOf } from './inners';

/** How far an inner publisher may run before its turn under unlimited demand, so that a long one cannot fill memory. */
const HEAD_START = 256;

/** An inner publisher, and what it has sent that has not been delivered. */
interface Lane<T> {
  values: Queue<T>;
  ending?: MarkedCompletion;
  wanted?: Credit;
  link?: OperatorObserver<T>;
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
    const slots = new Credit(maxPublishers, credit);
    const lanes = new Queue<Lane<T>>();
    let heldValues = 0;
    let outerEnding: MarkedCompletion | undefined;

    const drain = serial(() => {
      while (lanes.size > 0 && !subscriber.closed) {
        const { values, wanted, ending } = lanes.peek();
        if (values.size > 0) {
          if (!credit.take()) return;
          heldValues--;
          subscriber.next(values.shift());
          wanted?.add(1);
        } else if (ending?.type === 'finished') {
          lanes.shift();
          slots.add(1);
        } else {
          return ending
            ? endWithMark(subscriber, ending, credit)
            : wanted?.add(credit.owed === Infinity ? Infinity : 0);
        }
      }
      if (outerEnding) endWithMark(subscriber, outerEnding, credit);
    });
    const cancelAll = (cancelled: Lane<T>[]): void => cancelled.forEach(({ link }) => link?.unsubscribe());
    const fail = (lane: Lane<T>, error: unknown, isFlushed = false): void => {
      lane.ending = markedFailure(error, isFlushed);
      // Nothing after a failure can be delivered, so nothing after it runs.
      outer.unsubscribe();
      const all = lanes.toArray();
      cancelAll(all.slice(all.indexOf(lane) + 1));
      drain();
    };
    const start = (inner: Publisher<T>): void => {
      const lane: Lane<T> = { values: new Queue() };
      const keep = (value: T): void => {
        lane.values.push(value);
        heldValues++;
        // Under limited demand each inner is one value ahead, so this counts the inners too.
        if (credit.owed < Infinity) onWaiting?.(heldValues);
      };
      const receive = (value: T): void => {
        keep(value);
        drain();
      };
      const finish = (): void => {
        lane.ending = finished;
        drain();
      };
      const receiveLast = (value: T): void => {
        keep(value);
        finish();
      };
      lanes.push(lane);
      const { promise } = shortcutsOf<T>(inner);
      if (promise) return void promise.then(receiveLast, (error) => fail(lane, error));

      const headStart = lanes.size === 1 ? Infinity : HEAD_START;
      const wanted = new Credit(credit.owed === Infinity ? headStart : 1, credit);
      lane.wanted = wanted;
      lane.link = new OperatorObserver(receive, finish, (error) => fail(lane, error, followsFlush(wanted, error)));
      inner.open(wanted).subscribe(lane.link);
    };
    const endOuter = (completion: MarkedCompletion): void => {
      outerEnding = completion;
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
    subscriber.add(() => cancelAll(lanes.toArray()));
    outer.follow(upstream.open(slots), subscriber);
  });
}
