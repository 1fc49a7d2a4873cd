import { Observable, Subscription } from 'rxjs';
import { forward } from '../../support/observe';
import { Credit, unlimited } from '../credit';
import type { Publisher } from '../publisher';
import type { DemandBuffer } from './hold';

/**
 * The hold rule for a stage whose output count is unknown: an input for it that asks upstream for one value at a time,
 * while `buffer` lacks something that is owed.
 */
export class Pacer<T> {
  /** Whether a value from upstream is passing through the stage. */
  isDelivering = false;
  /** For each subscriber of a group or window, which cannot request: whether reading upstream can bring it a value. */
  private readonly waiters = new Set<() => boolean>();
  /** One for each subscription to `input`, since a stage such as RxJS's `retry` subscribes more than once. */
  private readonly requesters = new Set<() => void>();
  readonly input: Observable<T>;

  constructor(upstream: Publisher<T>, credit: Credit, buffer: Pick<DemandBuffer<unknown>, 'held'>) {
    credit.watch(() => this.requestIfNeeded());
    this.input = new Observable((subscriber) => {
      if (credit.owed === Infinity) {
        upstream.open(unlimited(credit)).subscribe(subscriber);
        return;
      }
      const upstreamCredit = new Credit(0, credit);
      let hasRequested = false;
      const requestIfNeeded = (): void => {
        if (credit.owed === Infinity) return upstreamCredit.add(Infinity);
        if (hasRequested || (credit.owed <= buffer.held.size && !this.hasWaiter())) return;
        hasRequested = true;
        upstreamCredit.add(1);
      };
      this.requesters.add(requestIfNeeded);
      subscriber.add(() => this.requesters.delete(requestIfNeeded));
      requestIfNeeded();
      forward(upstream.open(upstreamCredit), subscriber, (value) => {
        this.isDelivering = true;
        subscriber.next(value);
        this.isDelivering = false;
        hasRequested = false;
        requestIfNeeded();
      });
    });
  }

  /** Keeps reading, whatever is owed, for as long as `waiter` is subscribed and `needsMore()` is true. */
  readOnFor(waiter: Subscription, needsMore: () => boolean): void {
    this.waiters.add(needsMore);
    waiter.add(() => this.waiters.delete(needsMore));
    this.requestIfNeeded();
  }

  private hasWaiter(): boolean {
    for (const needsMore of this.waiters) if (needsMore()) return true;
    return false;
  }

  private requestIfNeeded(): void {
    this.requesters.forEach((requestIfNeeded) => requestIfNeeded());
  }
}
