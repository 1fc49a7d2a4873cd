import type { Observable } from 'rxjs';
import type { Credit } from '../core/credit';
import { Outlet } from '../core/rules/hold';
import { NEWEST } from '../core/rules/limit';
import { Hub, type Member } from './hub';

/** A hub for state: a subscriber starts with the newest value, and catches up to the newest after it falls behind. */
export class LatestHub<T> extends Hub<T, Member<T> & { outlet: Outlet<T> }> {
  constructor(
    public latest: T,
    didSend?: (value: T) => void,
  ) {
    super((value, members) => {
      for (const { outlet } of members) outlet.push(value);
      didSend?.(value);
    });
  }

  follow(credit: Credit): Observable<T> {
    return this.open(
      (subscriber) => ({ subscriber, credit, outlet: new Outlet(credit, subscriber, NEWEST) }),
      ({ outlet }) => outlet.push(this.latest),
    );
  }

  override send(value: T): void {
    if (!this.completion) this.latest = value;
    super.send(value);
  }
}
