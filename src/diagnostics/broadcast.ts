import type { Subscription } from 'rxjs';
import type { RetryAttempt, Credit } from '../core/credit';
import { stallTimer } from './stall-timer';
import { warn } from './warn';

/** What a `broadcast` is held up by. */
interface Holdup {
  isStuck(): boolean;
  /** How many more subscribers it needs to start. */
  awaited(): number;
  size: number;
}

/** Returns a function to call when a wait begins, and whenever something moves. */
export function watchForBroadcastStall(owner: Subscription, { isStuck, awaited, size }: Holdup): () => void {
  return stallTimer(owner, isStuck, () => {
    const problem =
      awaited() > 0
        ? `it has not started, as it waits for ${awaited()} more to subscribe. One that has left, or is prefix(0), ` +
          'may not count: lower subscribers'
        : `one subscriber waits while another is ${size} values behind. That one may just be slow. If it waits ` +
          'for the first, as in a zip, raise size, or put a buffer in front of it';
    warn('stalled', 'broadcast', problem);
  });
}

/** Warns of a subscriber that a failure cut off, and that a `retry` brings back after it has missed values. */
export class RejoinWatch {
  /** How many values a subscriber had taken when it left, under each counter after it, as any may be a `retry`'s. */
  private readonly positions = new WeakMap<Credit, number>();

  noteLeaving(credit: Credit, position: number, isDelivering: boolean): void {
    // One that leaves during a delivery, as `first` does, has all that it wants, unless that value made it fail. A `retry`
    // further down shows that it did, by having begun an attempt that the subscriber's own counter does not know of.
    let isCutOff = !isDelivering;
    for (let each: Credit | undefined = credit; each; each = each.downstream) {
      const attempt: RetryAttempt | undefined = each.scope?.attempt;
      if (attempt?.owner === each && attempt !== credit.scope?.attempt) isCutOff = true;
      if (isCutOff) this.positions.set(each, position);
      else this.positions.delete(each);
    }
  }

  noteJoining(credit: Credit, position: number): void {
    const retry = credit.scope?.attempt?.owner;
    if (!retry) return;
    const hasMissed = (this.positions.get(retry) ?? position) < position;
    this.positions.delete(retry);
    if (!hasMissed) return;
    const problem =
      'a subscriber has retried, and misses the values that were sent meanwhile or waited for it. ' +
      'Retry each value by itself: flatMap((value) => task(…).pipe(retry(n)), { maxPublishers: 1 })';
    warn('dropped', 'broadcast', problem);
  }
}
