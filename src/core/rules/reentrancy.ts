import type { Subscriber } from 'rxjs';
import type { Credit } from '../credit';
import { CycleLimit } from './cycle-limit';
import { DemandBuffer, type OnDelivered } from './hold';
import type { Limit } from './limit';

/**
 * A `DemandBuffer` for a subscriber that may cause its own next value. The buffer queues such a value, so an endless cycle
 * would block the thread and never overflow the stack. This fails the subscriber once the cycle reaches its limit.
 */
export class ReentrancyGuard<T> {
  readonly buffer: DemandBuffer<T>;
  private cycle: CycleLimit | undefined;
  private lastWrapper?: { given: OnDelivered | undefined; counting: OnDelivered };

  constructor(
    private readonly credit: Credit,
    readonly subscriber: Subscriber<T>,
    limit?: Limit,
  ) {
    this.buffer = new DemandBuffer(credit, subscriber, limit);
  }

  push(value: T, onDelivered?: OnDelivered): void {
    if (!this.buffer.delivering) this.buffer.push(value, onDelivered);
    else if (this.cycle?.isReached) this.subscriber.error(this.cycle.toError());
    else this.buffer.push(value, this.withCounting(onDelivered));
  }

  /**
   * Wraps `given` to count the delivery too. It reuses the last wrapper, or millions of queued values would each have
   * one.
   */
  private withCounting(given: OnDelivered | undefined): OnDelivered {
    if (this.lastWrapper && this.lastWrapper.given === given) return this.lastWrapper.counting;
    const counting = (): void => {
      this.countDelivery();
      given?.();
    };
    this.lastWrapper = { given, counting };
    return counting;
  }

  private countDelivery(): void {
    const queued = this.buffer.held.size;
    if (queued > 0 && this.credit.owed > 0) {
      this.cycle ??= new CycleLimit();
      this.cycle.advance(queued);
    } else {
      // A cycle that stops to wait for a request blocks nothing, so it may go on for ever.
      this.cycle = undefined;
    }
  }
}
