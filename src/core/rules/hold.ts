import { Observable, type Subscriber, type Subscription } from 'rxjs';
import { observe } from '../../support/observe';
import { Queue } from '../../support/queue';
import { tryOrReport } from '../../support/report';
import { finished, observer } from '../completion';
import type { Credit } from '../credit';
import { endWithMark, type MarkedCompletion } from '../flush';
import type { Limit } from './limit';

/** What to do once a value has been delivered, such as to ask upstream for the next. */
export type OnDelivered = () => void;

/** The hold rule: delivers values as they are owed, in order and never re-entrantly, and queues the rest. */
export class DemandBuffer<T> {
  readonly held = new Queue<T>();
  /** The `onDelivered` of each held value. A queue of pairs would cost an object for each. */
  private readonly callbacks = new Queue<OnDelivered | undefined>();
  /** Whether the subscriber's `next` is on the stack. A value that is pushed meanwhile waits until that returns. */
  delivering = false;
  private completion?: MarkedCompletion;

  constructor(
    private readonly credit: Credit,
    private readonly subscriber: Subscriber<T>,
    private readonly limit?: Limit,
  ) {
    credit.watch(() => this.drain());
  }

  push(value: T, onDelivered?: OnDelivered): void {
    if (!this.offer(value, onDelivered)) this.enqueue(value, onDelivered);
  }

  /** Delivers `value` if it can go straight out, and says whether it did. */
  offer(value: T, onDelivered?: OnDelivered): boolean {
    if (this.delivering || this.held.size > 0 || !this.credit.take()) return false;
    this.deliver(value, onDelivered);
    if (this.held.size > 0 || this.completion) this.drain();
    return true;
  }

  /** Pushes several, ahead of anything that their delivery causes to be pushed. */
  pushAll(values: readonly T[], onDelivered?: OnDelivered): void {
    for (const value of values) this.enqueue(value, onDelivered);
    this.drain();
  }

  /** Ends the stream once the held values are delivered. */
  end(completion: MarkedCompletion = finished): void {
    this.completion ??= completion;
    this.drain();
  }

  /** Lets go of the held values as if they had been delivered. */
  discard(): void {
    while (this.held.size > 0) {
      this.held.shift();
      this.callbacks.shift()?.();
    }
  }

  private enqueue(value: T, onDelivered: OnDelivered | undefined): void {
    const { held, callbacks, credit, limit, subscriber } = this;
    // A source that took its subscriber's `next` early can still call it after the end.
    if (this.completion || subscriber.closed) return;
    // Values that are owed already wait only for the present delivery, so they do not count toward the limit.
    if (!limit || held.size - credit.owed < limit.size) {
      held.push(value);
      callbacks.push(onDelivered);
    } else if (limit.whenFull === 'dropOldest') {
      held.push(value);
      callbacks.push(onDelivered);
      callbacks.shift();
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
    const { held, callbacks, credit, subscriber } = this;
    while (held.size > 0 && !subscriber.closed && credit.take()) this.deliver(held.shift(), callbacks.shift());
    if (this.completion && held.size === 0) endWithMark(subscriber, this.completion, credit);
  }

  private deliver(value: T, onDelivered: OnDelivered | undefined): void {
    this.delivering = true;
    this.subscriber.next(value);
    onDelivered?.();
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
