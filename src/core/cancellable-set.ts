import { isThenable, requireFunction } from '../support/checks';
import { shareInstances } from '../support/copies';
import { attempt } from '../support/report';
import { type AnyCancellable, dispose } from './cancellable';
import { capturing, listen } from './capture';
import { warn } from './diagnostics';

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
  /** The sets that were captured. They can be used again, so they do not leave by themselves. */
  private readonly sets: CancellableSet[] = [];

  constructor() {
    capturing.listener?.(this, true);
  }

  /** How many entries are still running. */
  get size(): number {
    return this.entries.size;
  }

  /** Cancels every entry. The set can be used again. */
  cancel(): void {
    for (const entry of [...this.entries, ...this.sets.splice(0)]) attempt(() => entry.cancel());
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

  /**
   * Stands in for a deinit: returns what `make` returns, and stores every `sink`, `assign` and `CancellableSet` that is
   * made while it runs, however private. What is made inside another `capture` goes to that one alone.
   *
   * @example
   * const [cancellables, taps] = [new CancellableSet(), new PassthroughSubject<string>()];
   * cancellables.capture(() => taps.sink(console.log));
   * taps.send('heard'); // => heard
   * cancellables.cancel();
   * taps.send('not heard');
   */
  capture<T>(make: () => T): T {
    requireFunction('capture', 'make', make);
    const result = listen((made, isWork) => {
      if (made instanceof CancellableSet) this.sets.push(made);
      else if (isWork) this.add(made as AnyCancellable);
    }, make);
    if (isThenable(result)) warn('misuse', 'capture', 'make is async, and nothing after its first await is captured');
    return result;
  }
}
shareInstances('CancellableSet', CancellableSet);
