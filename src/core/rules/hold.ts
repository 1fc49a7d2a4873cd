import { Observable, type Subscriber, type Subscription } from 'rxjs';
import { observe } from '../../support/observe';
import { Queue } from '../../support/queue';
import { tryOrReport } from '../../support/report';
import { finished, observer } from '../completion';
import type { Credit } from '../credit';
import { endWithMark, type MarkedCompletion } from '../flush';
import type { Limit } from './limit';

/** What to do once a value has been delivered, such as to ask upstream for the next. */
type Receipt = (() => void) | undefined;

/** The hold rule: delivers values as they are owed, in order and never re-entrantly, and queues the rest. */
export class DemandBuffer<T> {
  readonly held = new Queue<T>();
  private readonly receipts = new Queue<Receipt>();
  delivering = false;
  private ending?: MarkedCompletion;

  constructor(
    private readonly credit: Credit,
    private readonly subscriber: Subscriber<T>,
    private readonly limit?: Limit,
  ) {
    credit.watch(() => this.drain());
  }

  push(value: T, receipt?: Receipt): void {
    if (!this.offer(value, receipt)) this.keep(value, receipt);
  }

  /** Delivers `value` if it can go straight out, and says whether it did. */
  offer(value: T, receipt?: Receipt): boolean {
    if (this.delivering || this.held.size > 0 || !this.credit.take()) return false;
    this.deliver(value, receipt);
    if (this.held.size > 0 || this.ending) this.drain();
    return true;
  }

  /** Pushes several, ahead of anything that their delivery causes to be pushed. */
  pushAll(values: readonly T[], receipt?: Receipt): void {
    for (const value of values) this.keep(value, receipt);
    this.drain();
  }

  /** Ends the stream once the held values are delivered. */
  end(completion: MarkedCompletion = finished): void {
    this.ending ??= completion;
    this.drain();
  }

  /** Lets go of the held values as if they had been delivered. */
  discard(): void {
    while (this.held.size > 0) {
      this.held.shift();
      this.receipts.shift()?.();
    }
  }

  private keep(value: T, receipt: Receipt): void {
    const { held, receipts, credit, limit, subscriber } = this;
    // A source that took its subscriber's `next` early can still call it after the end.
    if (this.ending || subscriber.closed) return;
    if (!limit || held.size - credit.owed < limit.size) {
      held.push(value);
      receipts.push(receipt);
    } else if (limit.whenFull === 'dropOldest') {
      held.push(value);
      receipts.push(receipt);
      receipts.shift();
      const oldest = held.shift();
      limit.onDrop?.(oldest);
    } else if (limit.whenFull === 'dropNewest') {
      limit.onDrop?.(value);
    } else {
      const createError = limit.whenFull;
      tryOrReport(
        () => subscriber.error(createError()),
        (error) => subscriber.error(error),
      );
      limit.onDrop?.(value);
    }
  }

  private drain(): void {
    if (this.delivering) return;
    const { held, receipts, credit, subscriber } = this;
    while (held.size > 0 && !subscriber.closed && credit.take()) this.deliver(held.shift(), receipts.shift());
    if (this.ending && held.size === 0) endWithMark(subscriber, this.ending, credit);
  }

  private deliver(value: T, receipt: Receipt): void {
    this.delivering = true;
    this.subscriber.next(value);
    receipt?.();
    this.delivering = false;
  }
}

/** Feeds `source` into `buffer`, through `push`. Its completion or error waits behind its values. */
export function fill<T>(
  buffer: DemandBuffer<T>,
  source: Observable<T>,
  owner: Subscription,
  push = (value: T): void => buffer.push(value),
): void {
  observe(
    source,
    owner,
    observer(push, (completion) => buffer.end(completion)),
  );
}

/** Queues what `source` emits until it is owed. Its completion or error waits behind its values. */
export function hold<T>(source: Observable<T>, credit: Credit, limit?: Limit): Observable<T> {
  return new Observable((subscriber) => fill(new DemandBuffer(credit, subscriber, limit), source, subscriber));
}
