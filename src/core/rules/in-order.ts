import { Observable, Subscription } from 'rxjs';
import { Link } from '../../support/observe';
import { Queue } from '../../support/queue';
import { serial } from '../../support/serial';
import { Completion, endWith, failure, finished } from '../completion';
import { Credit } from '../credit';
import type { Publisher } from '../publisher';
import { shortcutsOf } from '../shortcuts';
import { innersOf } from './inners';

/** How far an inner publisher may run before its turn under unlimited demand, so that a long one cannot fill memory. */
const HEAD_START = 256;

/** An inner publisher, and what it has sent that has not been delivered. */
interface Lane<T> {
  values: Queue<T>;
  ending?: Completion;
  wanted?: Credit;
  link?: Subscription;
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
): Observable<T> {
  return new Observable((subscriber) => {
    const slots = new Credit(maxPublishers, credit);
    const lanes = new Queue<Lane<T>>();
    let outerEnding: Completion | undefined;

    const drain = serial(() => {
      while (lanes.size > 0 && !subscriber.closed) {
        const { values, wanted, ending } = lanes.peek();
        if (values.size > 0) {
          if (!credit.take()) return;
          subscriber.next(values.shift());
          wanted?.add(1);
        } else if (ending?.type === 'finished') {
          lanes.shift();
          slots.add(1);
        } else {
          return ending ? endWith(subscriber, ending) : wanted?.add(credit.owed === Infinity ? Infinity : 0);
        }
      }
      if (outerEnding) endWith(subscriber, outerEnding);
    });
    const cancelAll = (cancelled: Lane<T>[]): void => cancelled.forEach(({ link }) => link?.unsubscribe());
    const fail = (lane: Lane<T>, error: unknown): void => {
      lane.ending = failure(error);
      // Nothing after a failure can be delivered, so nothing after it runs.
      outer.unsubscribe();
      const all = lanes.toArray();
      cancelAll(all.slice(all.indexOf(lane) + 1));
      drain();
    };
    const start = (inner: Publisher<T>): void => {
      const lane: Lane<T> = { values: new Queue() };
      const receive = (value: T): void => {
        lane.values.push(value);
        drain();
      };
      const finish = (): void => {
        lane.ending = finished;
        drain();
      };
      const receiveLast = (value: T): void => {
        lane.values.push(value);
        finish();
      };
      lanes.push(lane);
      const { promise } = shortcutsOf<T>(inner);
      if (promise) return void promise.then(receiveLast, (error) => fail(lane, error));

      const headStart = lanes.size === 1 ? Infinity : HEAD_START;
      lane.wanted = new Credit(credit.owed === Infinity ? headStart : 1, credit);
      const link = (lane.link = new Link(receive, finish, (error) => fail(lane, error)));
      inner.open(lane.wanted).subscribe(link);
    };
    const endOuter = (completion: Completion): void => {
      outerEnding = completion;
      drain();
    };

    const outer = innersOf(
      create,
      credit,
      start,
      () => endOuter(finished),
      (error) => endOuter(failure(error)),
    );
    credit.watch(drain);
    subscriber.add(() => cancelAll(lanes.toArray()));
    outer.follow(upstream.open(slots), subscriber);
  });
}
