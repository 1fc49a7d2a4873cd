import { Observable, type Subscriber } from 'rxjs';
import { warnOfExtra } from '../diagnostics/arguments';
import { Credit } from '../core/credit';
import { pacingInfo } from '../core/interop/pacing';
import { type DropOptions, dropperOf, tellOfDrop } from '../core/rules/drop';
import { ReentrancyGuard } from '../core/rules/reentrancy';
import type { Limit } from '../core/rules/limit';
import { requireCount, requireOptions } from '../support/checks';
import { Queue } from '../support/queue';
import { Hub } from './hub';
import { SubjectBase } from './subject-base';

/**
 * A subject that keeps its last `size` values, and gives them first to each new subscriber, even after it has ended.
 *
 * Demand: up to `size` values wait for a busy subscriber, and the completion waits behind them. Older ones are dropped,
 * with a warning unless there is an `onDrop`. Subscribed to an upstream, it asks for everything.
 *
 * @example
 * const log = new ReplaySubject<string>(2);
 * ['a', 'b', 'c'].forEach((line) => log.send(line));
 * log.pipe(prefix(2), collect()).sink(console.log); // => [ 'b', 'c' ]
 */
export class ReplaySubject<Output, Failure = never> extends SubjectBase<Output, Failure> {
  constructor(size: number, options: DropOptions<Output> = {}) {
    warnOfExtra('ReplaySubject', 2, arguments);
    requireCount('ReplaySubject', 'size', size);
    requireOptions('ReplaySubject', options, 'onDrop');
    const dropper = dropperOf('ReplaySubject', options);
    const hub = new ReplayHub<Output>(size);
    super(hub, (credit) => {
      const onDrop = (value: unknown): void => tellOfDrop(dropper, credit, value);
      return hub.follow(credit, { size, whenFull: 'dropOldest', onDrop });
    });
    this.openFeeds();
    // The drop-in may then pause ahead of it, as a late subscriber gets what it missed.
    Object.assign(this, { [pacingInfo]: { replays: true } });
  }
}

class ReplayHub<T> extends Hub<T, ReentrancyGuard<T>> {
  private readonly history = new Queue<T>();

  constructor(private readonly size: number) {
    super(
      (value, members) => members.forEach((member) => member.push(value)),
      ({ buffer }, completion) => buffer.end(completion),
    );
  }

  follow(credit: Credit, limit: Limit): Observable<T> {
    const join = (subscriber: Subscriber<T>): ReentrancyGuard<T> => new ReentrancyGuard(credit, subscriber, limit);
    const replay = ({ buffer }: ReentrancyGuard<T>): void => buffer.pushAll(this.history.toArray());
    return this.open(join, replay, (subscriber, completion) => {
      const latecomer = join(subscriber);
      replay(latecomer);
      latecomer.buffer.end(completion);
    });
  }

  override send(value: T): void {
    if (this.accepts) this.history.push(value);
    if (this.history.size > this.size) this.history.shift();
    super.send(value);
  }
}
