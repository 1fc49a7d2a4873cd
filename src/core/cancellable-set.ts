import { type AnyCancellable, dispose } from './cancellable';
import { attempt } from '../support/report';

/**
 * Holds cancellables until their owner is done: Swift's `Set<AnyCancellable>`, with `cancel()` in place of deinit.
 *
 * @example
 * const cancellables = new CancellableSet();
 * new PassthroughSubject<number>().sink(console.log).store(cancellables);
 * console.log(cancellables.size); // => 1
 * cancellables.cancel();
 */
export class CancellableSet {
  private readonly entries = new Set<AnyCancellable>();

  /** How many entries are still running. */
  get size(): number {
    return this.entries.size;
  }

  /** Cancels every entry. The set can be used again. */
  cancel(): void {
    for (const entry of [...this.entries]) attempt(() => entry.cancel());
  }

  /** Swift's name for `cancel`: there, to remove an entry is to cancel it. */
  removeAll(): void {
    this.cancel();
  }

  [dispose](): void {
    this.cancel();
  }

  /** The same as `cancellable.store(this)`. */
  add(cancellable: AnyCancellable): void {
    cancellable.store(this.entries);
  }
}
