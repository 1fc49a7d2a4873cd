import type { Observable } from 'rxjs';
import type { Credit } from '../core/credit';
import { ReentrancyGuard } from '../core/rules/reentrancy';
import { NEWEST } from '../core/rules/limit';
import { Hub } from './hub';

/** A hub for state: a subscriber starts with the newest value, and catches up to the newest after it falls behind. */
export class LatestHub<T> extends Hub<T, ReentrancyGuard<T>> {
  constructor(
    public latest: T,
    didSend?: (value: T) => void,
  ) {
    super((value, members) => {
      for (const member of members) member.push(value);
      didSend?.(value);
    });
  }

  follow(credit: Credit): Observable<T> {
    return this.open(
      (subscriber) => new ReentrancyGuard(credit, subscriber, NEWEST),
      ({ buffer }) => buffer.push(this.latest),
    );
  }

  override send(value: T): void {
    if (this.accepts) this.latest = value;
    super.send(value);
  }
}
