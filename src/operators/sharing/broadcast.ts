import { Observable, type Subscriber } from 'rxjs';
import { Completion, endWith } from '../../core/completion';
import { consume } from '../../core/consumers/attach';
import { Credit } from '../../core/credit';
import { Ending } from '../../core/ending';
import { Publisher } from '../../core/publisher';
import { Outlet } from '../../core/rules/hold';
import { check, requireCount, requireOptions } from '../../support/checks';
import type { Operator } from '../operator';
import { upstreamOf } from '../operator';

/**
 * Runs upstream once for all subscribers, and loses nothing. It starts when `subscribers` have subscribed, and goes at
 * the slowest one's pace. One that leaves holds nobody back, and the last to leave cancels upstream. One that comes
 * after the start gets the values from then on, and one that comes after the end gets only the completion.
 *
 * Demand: keeps `size` values requested beyond what the slowest subscriber has taken, so the fastest is at most that
 * far ahead.
 *
 * @example
 * const shared = publisher([1, 2, 3]).pipe(broadcast({ subscribers: 2 }));
 * shared.pipe(count()).sink(console.log);
 * shared.pipe(collect()).sink(console.log);
 * // => 3
 * // => [ 1, 2, 3 ]
 */
export function broadcast<T, F>(options: { subscribers?: number; size?: number } = {}): Operator<T, T, F> {
  requireOptions('broadcast', options, 'subscribers', 'size');
  const { subscribers = 1, size = 16 } = options;
  requireCount('broadcast', 'subscribers', subscribers, 1);
  check(subscribers < Infinity, 'broadcast', 'subscribers', 'finite', subscribers, RangeError);
  requireCount('broadcast', 'size', size, 1);

  // RxJS shares through a subject, which cannot wait for anyone.
  return (source) => {
    const upstream = upstreamOf(source);
    let run: Run<T> | undefined;
    return Publisher.define(
      (credit) =>
        new Observable((subscriber) => {
          if (!run || run.isAbandoned) run = new Run(upstream, subscribers, size);
          run.admit(subscriber, credit);
        }),
    );
  };
}

/** One subscription to upstream, and those who share it. */
class Run<T> {
  private readonly readers = new Set<Outlet<T>>();
  private readonly connection = new Ending();
  private completion?: Completion;

  constructor(
    private readonly upstream: Publisher<T>,
    private awaited: number,
    private readonly size: number,
  ) {}

  get isAbandoned(): boolean {
    return this.connection.closed && !this.completion;
  }

  admit(subscriber: Subscriber<T>, credit: Credit): void {
    if (this.completion) return endWith(subscriber, this.completion);
    if (subscriber.closed) return;
    const outlet = new Outlet(credit, subscriber);
    this.readers.add(outlet);
    this.connection.shareWith(credit, subscriber);
    subscriber.add(() => {
      if (this.readers.size === 1) this.connection.cancel();
      this.readers.delete(outlet);
      outlet.discard();
    });
    if (--this.awaited === 0) this.start();
  }

  private start(): void {
    const wanted = new Credit(this.size);
    const send = (value: T): void => {
      const readers = [...this.readers];
      let waiting = readers.length;
      const taken = (): void => void (--waiting === 0 && wanted.add(1));
      for (const reader of readers) {
        if (this.readers.has(reader)) reader.push(value, taken);
        else taken();
      }
    };
    consume(this.upstream, wanted, this.connection, send, (completion) => {
      this.completion = completion;
      for (const reader of this.readers) reader.end(completion);
    });
  }
}
