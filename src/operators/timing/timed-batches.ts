import { Observable, type SchedulerLike } from 'rxjs';
import { type Completion, endWith, observer } from '../../core/completion';
import { Credit } from '../../core/credit';
import { forward, observe } from '../../support/observe';
import type { Publisher } from '../../core/publisher';
import { Queue } from '../../support/queue';
import { jobsFor } from '../../schedulers/jobs';
import { ticks } from '../../schedulers/ticks';

interface Window {
  ms: number;
  count: number;
  scheduler: SchedulerLike;
}

/** RxJS's `bufferTime` emits empty batches, moves its grid on a full one, and loses a value sent from its handler. */
export function timedBatches<T>(upstream: Publisher<T>, credit: Credit, window: Window): Observable<T[]> {
  const { ms, count, scheduler } = window;
  return new Observable((subscriber) => {
    const schedule = jobsFor(subscriber, scheduler);
    const wanted = new Credit(count === Infinity ? Infinity : 0, credit);
    const ready = new Queue<T[]>();
    let batch: T[] = [];
    /** Values asked for and not yet published, whether they are held here or still awaited. */
    let asked = wanted.owed;
    let ending: Completion | undefined;
    let flushIsScheduled = false;

    const topUp = (): void => {
      const shortfall = asked === Infinity ? 0 : credit.owed * count - asked;
      if (shortfall <= 0) return;
      asked += shortfall;
      wanted.add(shortfall);
    };
    const cut = (): void => {
      if (batch.length > 0) ready.push(batch);
      batch = [];
    };
    const sendNext = (): void => {
      if (ready.size === 0 || !credit.take()) return;
      const values = ready.shift();
      asked -= values.length;
      subscriber.next(values);
    };
    const flush = (): void => {
      // Only what is ready now: a fast source would otherwise keep this one job running for ever.
      for (let n = Math.min(ready.size, credit.owed); n > 0; n--) sendNext();
      const undeliverable = ending?.type === 'failure' && credit.owed === 0;
      if (ending && (ready.size === 0 || undeliverable)) endWith(subscriber, ending);
      else topUp();
    };
    const flushSoon = (): void => {
      if (flushIsScheduled) return;
      flushIsScheduled = true;
      schedule(() => {
        flushIsScheduled = false;
        flush();
      });
    };
    const receive = (value: T): void => {
      if (batch.push(value) < count) return;
      cut();
      flushSoon();
    };
    const end = (completion: Completion): void => {
      if (completion.type === 'finished') cut();
      batch = [];
      ending = completion;
      flushSoon();
    };

    credit.watch(() => {
      if (ready.size > 0) flushSoon();
      topUp();
    });
    forward(ticks(ms, scheduler), subscriber, () => {
      if (credit.owed > ready.size) cut();
      flush();
    });
    topUp();
    observe(upstream.open(wanted), subscriber, observer(receive, end));
  });
}
