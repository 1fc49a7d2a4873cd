import type { Subscriber } from 'rxjs';
import type { Outlet } from './hold';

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
  private echoes = 0;
  private readonly countEcho = (): void => void this.echoes++;

  constructor(
    readonly subscriber: Subscriber<T>,
    readonly outlet: Outlet<T>,
  ) {}

  push(value: T): void {
    if (!this.outlet.delivering) {
      this.echoes = 0;
      this.outlet.push(value);
    } else if (this.echoes < MOST_ECHOES) this.outlet.push(value, this.countEcho);
    else this.subscriber.error(endlessEcho());
  }
}
