import { Observable, Subscription } from 'rxjs';
import { Credit } from '../credit';
import { forward, observe } from '../../support/observe';
import type { Publisher } from '../publisher';
import { Queue } from '../../support/queue';
import { Outlet } from './hold';

/**
 * The hold rule for many upstreams at once. Each inner publisher is asked for one value ahead, and for the next when
 * that is delivered. It keeps its slot until it has finished and its last value is delivered.
 *
 * RxJS's `mergeMap` cannot see either event, and takes quadratic time over many inners.
 */
export function interleave<T>(
  openOuter: (slots: Credit) => Observable<Publisher<T>>,
  maxPublishers: number,
  credit: Credit,
): Observable<T> {
  return new Observable((subscriber) => {
    const slots = new Credit(maxPublishers);
    const outlet = new Outlet(credit, subscriber);
    const running = new Map<Credit, Subscription>();
    /** For each value in the outlet, what to do once it is delivered. */
    const receipts = new Queue<() => void>();
    let unfinished = 1;

    const finishOne = (): void => {
      if (--unfinished === 0) subscriber.complete();
    };
    const freeSlot = (): void => {
      slots.add(1);
      finishOne();
    };
    const send = (value: T, receipt: () => void): void => {
      receipts.push(receipt);
      outlet.push(value);
    };
    const start = (inner: Publisher<T>): void => {
      unfinished++;
      if (inner.only) return send(inner.only[0], freeSlot);

      const wanted = new Credit(credit.owed === Infinity ? Infinity : 1);
      const link = new Subscription();
      let outstanding = 1;
      const settle = (): void => {
        if (--outstanding > 0) return;
        running.delete(wanted);
        freeSlot();
      };
      const delivered = (): void => {
        wanted.add(1);
        settle();
      };
      running.set(wanted, link);
      observe(inner.open(wanted), link, {
        next(value) {
          outstanding++;
          send(value, delivered);
        },
        error: (error) => subscriber.error(error),
        complete: settle,
      });
    };

    outlet.onDelivered = () => receipts.shift()();
    credit.watch(() => credit.owed === Infinity && running.forEach((_, wanted) => wanted.add(Infinity)));
    subscriber.add(() => running.forEach((link) => link.unsubscribe()));
    forward(openOuter(slots), subscriber, start, finishOne);
  });
}
