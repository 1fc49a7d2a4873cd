import { Observable, type SchedulerLike } from 'rxjs';
import { finished } from '../../core/completion';
import { Credit } from '../../core/credit';
import { endWithMark, type MarkedCompletion, markedFailure } from '../../core/flush';
import type { Publisher } from '../../core/publisher';
import { jobsFor } from '../../schedulers/jobs';
import { ticks } from '../../schedulers/ticks';
import { forward, OperatorObserver } from '../../support/observe';
import { Queue } from '../../support/queue';
import type { CollectOptions, Filler } from '../reducing/batches';

interface Window<T> extends CollectOptions<T> {
  ms: number;
  count: number;
  scheduler: SchedulerLike;
  fill: Filler<T>;
}

/** RxJS's `bufferTime` emits empty batches, moves its grid on a full one, and loses a value sent from its handler. */
export function timedBatches<T>(upstream: Publisher<T>, credit: Credit, window: Window<T>): Observable<T[]> {
  const { ms, count, scheduler, fill, weight } = window;
  const flushes = window.onFailure === 'flush';
  return new Observable((subscriber) => {
    const schedule = jobsFor(subscriber, scheduler);
    const wanted = new Credit(count === Infinity && !weight ? Infinity : 0, credit);
    const ready = new Queue<T[]>();
    const [add, cut] = fill(ready);
    /** Values asked for that have not come. */
    let awaited = wanted.owed;
    /** Values that have come, and are not yet published. */
    let held = 0;
    let upstreamCompletion: MarkedCompletion | undefined;
    let isSendScheduled = false;

    const needed = (): number => {
      if (!weight || credit.owed === Infinity) return credit.owed * count - held;
      // Any one value may fill the batch.
      return credit.owed > ready.size ? 1 : 0;
    };
    const topUp = (): void => {
      const shortfall = awaited === Infinity ? 0 : needed() - awaited;
      if (shortfall <= 0) return;
      awaited += shortfall;
      wanted.add(shortfall);
    };
    const sendNext = (): void => {
      if (ready.size === 0 || !credit.take()) return;
      const values = ready.shift();
      held -= values.length;
      subscriber.next(values);
    };
    const sendReady = (): void => {
      // Only what is ready now: a fast source would otherwise keep this one job running for ever.
      for (let n = Math.min(ready.size, credit.owed); n > 0; n--) sendNext();
      const overtakes = upstreamCompletion?.type === 'failure' && !flushes && credit.owed === 0;
      if (upstreamCompletion && (ready.size === 0 || overtakes)) endWithMark(subscriber, upstreamCompletion, credit);
      else topUp();
    };
    const sendSoon = (): void => {
      if (isSendScheduled) return;
      isSendScheduled = true;
      schedule(() => {
        isSendScheduled = false;
        sendReady();
      });
    };
    const receive = (value: T): void => {
      awaited--;
      held++;
      try {
        add(value);
      } catch (error) {
        return upstreamObserver.error(error);
      }
      if (ready.size > 0) sendSoon();
      if (weight) topUp();
    };
    const end = (completion: MarkedCompletion): void => {
      if (completion === finished || flushes) cut();
      upstreamCompletion = completion;
      sendSoon();
    };
    const upstreamObserver = new OperatorObserver(
      receive,
      () => end(finished),
      (error) => end(markedFailure(error, flushes)),
    );

    credit.watch(() => {
      if (ready.size > 0) sendSoon();
      topUp();
    });
    forward(ticks(ms, scheduler), subscriber, () => {
      if (!upstreamCompletion && credit.owed > ready.size) cut();
      sendReady();
    });
    topUp();
    upstreamObserver.follow(upstream.open(wanted), subscriber);
  });
}
