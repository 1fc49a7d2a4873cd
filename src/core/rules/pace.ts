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
  isDelivering = false;
  /** For each consumer that waits for more without requesting it, whether reading on can bring that. */
  private readonly waiters = new Set<() => boolean>();
  // A stage such as RxJS's `retry` subscribes more than once.
  private readonly askers = new Set<() => void>();
  readonly input: Observable<T>;

  constructor(upstream: Publisher<T>, credit: Credit, buffer: Pick<DemandBuffer<unknown>, 'held'>) {
    credit.watch(() => this.ask());
    this.input = new Observable((reader) => {
      if (credit.owed === Infinity) return void upstream.open(unlimited(credit)).subscribe(reader);
      const wanted = new Credit(0, credit);
      let awaiting = false;
      const ask = (): void => {
        if (credit.owed === Infinity) return wanted.add(Infinity);
        if (awaiting || (credit.owed <= buffer.held.size && !this.hasWaiter())) return;
        awaiting = true;
        wanted.add(1);
      };
      this.askers.add(ask);
      reader.add(() => this.askers.delete(ask));
      ask();
      forward(upstream.open(wanted), reader, (value) => {
        this.isDelivering = true;
        reader.next(value);
        this.isDelivering = false;
        awaiting = false;
        ask();
      });
    });
  }

  /** Keeps reading, whatever is owed, for as long as `waiter` lives and that `helps`. */
  readOnFor(waiter: Subscription, helps: () => boolean): void {
    this.waiters.add(helps);
    waiter.add(() => this.waiters.delete(helps));
    this.ask();
  }

  private hasWaiter(): boolean {
    for (const helps of this.waiters) if (helps()) return true;
    return false;
  }

  private ask(): void {
    this.askers.forEach((ask) => ask());
  }
}
