import { Observable, type Subscriber, type Subscription } from 'rxjs';
import { type Completion, endWith, finished, observer } from '../completion';
import type { Credit } from '../credit';
import { observe } from '../../support/observe';
import { Queue } from '../../support/queue';
import { attempt } from '../../support/report';

/** What a full queue does with one more value: drops one, or fails with what the function returns. */
export type WhenFull<Failure = unknown> = 'dropNewest' | 'dropOldest' | (() => Failure);

export interface Limit {
  size: number;
  whenFull: WhenFull;
}

/** The limit for state: a subscriber that is behind gets the newest value only. */
export const NEWEST: Limit = { size: 1, whenFull: 'dropOldest' };

/** The hold rule: delivers values as they are owed, in order and never re-entrantly, and queues the rest. */
export class Outlet<T> {
  /** Called after each delivery, for operators that then ask their upstream for more. */
  onDelivered?: () => void;
  readonly held = new Queue<T>();
  delivering = false;
  private ending?: Completion;

  constructor(
    private readonly credit: Credit,
    private readonly subscriber: Subscriber<T>,
    private readonly limit?: Limit,
  ) {
    credit.watch(() => this.drain());
  }

  push(value: T): void {
    const { held, credit, limit, subscriber } = this;
    if (!this.delivering && held.size === 0 && credit.take()) {
      this.deliver(value);
      this.drain();
    } else if (!limit || held.size - credit.owed < limit.size) {
      held.push(value);
    } else if (limit.whenFull === 'dropOldest') {
      held.shift();
      held.push(value);
    } else if (limit.whenFull !== 'dropNewest') {
      const createError = limit.whenFull;
      attempt(
        () => subscriber.error(createError()),
        (error) => subscriber.error(error),
      );
    }
  }

  /** Ends the stream once the held values are delivered. */
  end(completion: Completion = finished): void {
    this.ending ??= completion;
    this.drain();
  }

  private drain(): void {
    if (this.delivering) return;
    const { held, credit, subscriber } = this;
    while (held.size > 0 && !subscriber.closed && credit.take()) this.deliver(held.shift());
    if (this.ending && held.size === 0) endWith(subscriber, this.ending);
  }

  private deliver(value: T): void {
    this.delivering = true;
    this.subscriber.next(value);
    this.onDelivered?.();
    this.delivering = false;
  }
}

/** Feeds `source` into `outlet`. Its completion or error waits behind its values. */
export function fill<T>(outlet: Outlet<T>, source: Observable<T>, owner: Subscription): void {
  observe(
    source,
    owner,
    observer(
      (value) => outlet.push(value),
      (completion) => outlet.end(completion),
    ),
  );
}

/** Queues what `source` emits until it is owed. Its completion or error waits behind its values. */
export function hold<T>(source: Observable<T>, credit: Credit, limit?: Limit): Observable<T> {
  return new Observable((subscriber) => fill(new Outlet(credit, subscriber, limit), source, subscriber));
}
