import type { Subscriber } from 'rxjs';
import type { Credit } from '../credit';
import { CycleLimit } from './cycle-limit';
import { DemandBuffer } from './hold';
import type { Limit } from './limit';

type Receipt = () => void;

/** The way into an buffer whose subscriber may cause its next value, so that a cycle goes round in the buffer's queue. */
export class ReentrancyGuard<T> {
  readonly buffer: DemandBuffer<T>;
  private cycle: CycleLimit | undefined;
  private lastReceipt?: { given: Receipt | undefined; counting: Receipt };

  constructor(
    private readonly credit: Credit,
    readonly subscriber: Subscriber<T>,
    limit?: Limit,
  ) {
    this.buffer = new DemandBuffer(credit, subscriber, limit);
  }

  push(value: T, receipt?: Receipt): void {
    if (!this.buffer.delivering) this.buffer.push(value, receipt);
    else if (this.cycle?.isReached) this.subscriber.error(this.cycle.toError());
    else this.buffer.push(value, this.counting(receipt));
  }

  /** Reuses the last wrapper, because a closure for each of millions of queued values would outweigh the values. */
  private counting(given: Receipt | undefined): Receipt {
    if (this.lastReceipt && this.lastReceipt.given === given) return this.lastReceipt.counting;
    const counting = (): void => {
      this.countDelivery();
      given?.();
    };
    this.lastReceipt = { given, counting };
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
