import type { Subscriber } from 'rxjs';
import type { Credit } from '../credit';
import { Outlet } from './hold';
import type { Limit } from './limit';

/** How many deliveries in a row may each cause a send. Where Swift would overflow its stack, a queue would never end. */
export const MOST_ECHOES = 2 ** 20;

export function endlessEcho(): RangeError {
  return new RangeError(
    `A subject, Published or property was sent a value by its own subscribers ${MOST_ECHOES} times in a row. ` +
      'Break the cycle, as with removeDuplicates()',
  );
}

/** The way into an outlet whose subscriber may cause its next value, so that a cycle goes round in the outlet's queue. */
export class EchoGuard<T> {
  readonly outlet: Outlet<T>;
  private echoes = 0;

  constructor(
    private readonly credit: Credit,
    readonly subscriber: Subscriber<T>,
    limit?: Limit,
  ) {
    this.outlet = new Outlet(credit, subscriber, limit);
  }

  push(value: T, receipt?: () => void): void {
    if (this.outlet.delivering) this.echo(value, receipt);
    else this.outlet.push(value, receipt);
  }

  private echo(value: T, receipt?: () => void): void {
    const { credit, outlet } = this;
    if (this.echoes >= MOST_ECHOES) return this.subscriber.error(endlessEcho());
    outlet.push(value, () => {
      // A cycle that stops to wait for a request blocks nothing.
      this.echoes = outlet.held.size > 0 && credit.owed > 0 ? this.echoes + 1 : 0;
      receipt?.();
    });
  }
}
