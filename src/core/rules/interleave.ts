import { Observable, Subscription } from 'rxjs';
import { OperatorObserver } from '../../support/observe';
import { finished } from '../completion';
import { Credit, separateTrampolines } from '../credit';
import { endWithMark, followsFlush, type MarkedCompletion, markedFailure } from '../flush';
import type { Publisher } from '../publisher';
import { shortcutsOf } from '../interop/shortcuts';
import type { ReentrancyGuard } from './reentrancy';
import { DemandBuffer, type OnDelivered } from './hold';
import { innersOf } from './inners';

/** What a failure waits for: the values that are held, or also, if it is upstream's, the inners that are running. */
export type FailsAfter = 'held' | 'running';

interface Inner {
  innerCredit: Credit;
  observer: Subscription;
}

/**
 * The hold rule for many upstreams at once. Each inner publisher is asked for one value ahead, and for the next when
 * that is delivered. It keeps its slot until it has finished and its last value is delivered.
 * RxJS's `mergeMap` cannot see a request or a delivery, and takes quadratic time over many inners.
 *
 * @param failsAfter Without it a failure ends the stream at once, as in Combine, unless it follows a flush.
 * @param Guard Ends a cycle of sends. It is handed in to keep it out of the bundles that do without.
 * @param onWaiting Is told how many inners hold a value that is not owed yet.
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
    separateTrampolines(credit);
    /** Upstream's counter: one unit for each inner publisher that may start. */
    const slots = new Credit(maxPublishers, credit);
    const guard = Guard && new Guard(credit, subscriber);
    const buffer = guard?.buffer ?? new DemandBuffer(credit, subscriber);
    // Many inners are over before `subscribe` returns. Those stay out of the set, which would double their cost.
    const starting: Inner[] = [];
    const running = new Set<Inner>();
    const eachInner = (action: (inner: Inner) => void): void => [...running, ...starting].forEach(action);
    /** Counts upstream, and each inner that has a slot. */
    let unfinished = 1;
    let outerCompletion: MarkedCompletion = finished;

    const cancelAll = (): void => {
      outer.unsubscribe();
      eachInner(({ observer }) => observer.unsubscribe());
    };
    const fail = (error: unknown, isFlushed = false): void => {
      if (!failsAfter && !isFlushed) return subscriber.error(error);
      buffer.end(markedFailure(error, isFlushed));
      cancelAll();
    };
    const failOuter = (error: unknown): void => {
      outerCompletion = markedFailure(error, followsFlush(slots, error));
      if (failsAfter === 'running' || outerCompletion.followsFlush) finishOne();
      // An inner promise that has already resolved calls back a microtask later, and its value must come first.
      else if (failsAfter && unfinished > 1) void Promise.resolve().then(() => fail(error));
      else fail(error);
    };
    const finishOne = (): void => {
      unfinished--;
      if (unfinished === 0) endWithMark(subscriber, outerCompletion, credit);
    };
    const freeSlot = (): void => {
      slots.add(1);
      finishOne();
    };
    const send = (value: T, onDelivered: OnDelivered): void => {
      buffer.push(value, onDelivered);
      if (credit.owed === 0) onWaiting?.(buffer.held.size);
    };
    const sendLast = (value: T): void => send(value, freeSlot);
    const subscribeTo = (inner: Publisher<T>): void => {
      const innerCredit = new Credit(credit.owed === Infinity ? Infinity : 1, credit);
      /** Counts the inner's completion, and each of its values that has not been delivered. */
      let outstanding = 1;
      const countDown = (): void => {
        outstanding--;
        if (outstanding > 0) return;
        running.delete(entry);
        freeSlot();
      };
      const requestNext = (): void => {
        innerCredit.add(1);
        countDown();
      };
      const next = (value: T): void => {
        outstanding++;
        // Under unlimited demand there is nothing to ask for, and a callback for the delivery would cost a fifth
        // of the time.
        if (innerCredit.owed < Infinity) send(value, requestNext);
        else if (buffer.offer(value)) countDown();
        else (guard ?? buffer).push(value, countDown);
      };
      const failInner = (error: unknown): void => fail(error, followsFlush(innerCredit, error));
      const entry = { innerCredit, observer: new OperatorObserver(next, countDown, failInner) };
      starting.push(entry);
      inner.open(innerCredit).subscribe(entry.observer);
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
    credit.watch(() => {
      if (credit.owed === Infinity) eachInner(({ innerCredit }) => innerCredit.add(Infinity));
    });
    subscriber.add(cancelAll);
    outer.follow(upstream.open(slots), subscriber);
  });
}
