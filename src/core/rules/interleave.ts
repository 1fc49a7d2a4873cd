import { Observable, Subscription } from 'rxjs';
import { OperatorObserver } from '../../support/observe';
import { finished } from '../completion';
import { Credit } from '../credit';
import { endWithMark, followsFlush, type MarkedCompletion, markedFailure } from '../flush';
import type { Publisher } from '../publisher';
import { shortcutsOf } from '../interop/shortcuts';
import type { ReentrancyGuard } from './reentrancy';
import { DemandBuffer } from './hold';
import { innersOf } from './inners';

/** What a failure waits for: the values that are held, or also, if it is upstream's, the inners that are running. */
export type FailsAfter = 'held' | 'running';

interface Inner {
  wanted: Credit;
  link: Subscription;
}

/**
 * The hold rule for many upstreams at once. Each inner publisher is asked for one value ahead, and for the next when
 * that is delivered. It keeps its slot until it has finished and its last value is delivered.
 * A failure ends it at once, as in Combine, unless it `failsAfter` something or follows a flush. `Guard` ends a cycle of
 * sends, and is handed in to keep it out of the bundles that do without. `onWaiting` hears how many inners hold a
 * value that is not owed yet.
 *
 * RxJS's `mergeMap` cannot see either event, and takes quadratic time over many inners.
 */
export function interleave<V, T>(
  upstream: Publisher<V>,
  create: (value: V) => Publisher<T>,
  maxPublishers: number,
  credit: Credit,
  failsAfter?: FailsAfter,
  Guard?: typeof ReentrancyGuard,
  onWaiting?: (count: number) => void,
): Observable<T> {
  return new Observable((subscriber) => {
    const slots = new Credit(maxPublishers, credit);
    const guard = Guard && new Guard(credit, subscriber);
    const buffer = guard?.buffer ?? new DemandBuffer(credit, subscriber);
    // Many inners are over before `subscribe` returns. Those stay out of the set, which would double their cost.
    const starting: Inner[] = [];
    const running = new Set<Inner>();
    const eachInner = (action: (inner: Inner) => void): void => [...running, ...starting].forEach(action);
    let unfinished = 1;
    let outerEnding: MarkedCompletion = finished;

    const cancelAll = (): void => {
      outer.unsubscribe();
      eachInner(({ link }) => link.unsubscribe());
    };
    const fail = (error: unknown, isFlushed = false): void => {
      if (!failsAfter && !isFlushed) return subscriber.error(error);
      buffer.end(markedFailure(error, isFlushed));
      cancelAll();
    };
    const failOuter = (error: unknown): void => {
      outerEnding = markedFailure(error, followsFlush(slots, error));
      if (failsAfter === 'running' || outerEnding.followsFlush) finishOne();
      // A promise that has already resolved says so a tick later.
      else if (failsAfter && unfinished > 1) void Promise.resolve().then(() => fail(error));
      else fail(error);
    };
    const finishOne = (): void => {
      unfinished--;
      if (unfinished === 0) endWithMark(subscriber, outerEnding, credit);
    };
    const freeSlot = (): void => {
      slots.add(1);
      finishOne();
    };
    const send = (value: T, receipt: () => void): void => {
      buffer.push(value, receipt);
      if (credit.owed === 0) onWaiting?.(buffer.held.size);
    };
    const sendLast = (value: T): void => send(value, freeSlot);
    const subscribeTo = (inner: Publisher<T>): void => {
      const wanted = new Credit(credit.owed === Infinity ? Infinity : 1, credit);
      let outstanding = 1;
      const settle = (): void => {
        if (--outstanding > 0) return;
        running.delete(entry);
        freeSlot();
      };
      const delivered = (): void => {
        wanted.add(1);
        settle();
      };
      const next = (value: T): void => {
        outstanding++;
        // Under unlimited demand there is nothing to ask for, and a receipt would cost a fifth of the time.
        if (wanted.owed < Infinity) send(value, delivered);
        else if (buffer.offer(value)) settle();
        else (guard ?? buffer).push(value, settle);
      };
      const failInner = (error: unknown): void => fail(error, followsFlush(wanted, error));
      const entry = { wanted, link: new OperatorObserver(next, settle, failInner) };
      starting.push(entry);
      inner.open(wanted).subscribe(entry.link);
      starting.pop();
      if (outstanding > 0) running.add(entry);
    };
    const start = (inner: Publisher<T>): void => {
      unfinished++;
      const { only, promise } = shortcutsOf(inner);
      if (only) sendLast(only[0]);
      else if (promise) promise.then(sendLast, fail);
      else subscribeTo(inner);
    };

    const outer = innersOf(create, credit, start, finishOne, failOuter);
    credit.watch(() => credit.owed === Infinity && eachInner(({ wanted }) => wanted.add(Infinity)));
    subscriber.add(cancelAll);
    outer.follow(upstream.open(slots), subscriber);
  });
}
