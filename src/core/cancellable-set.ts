import { check, hasMethod, isThenable, requireFunction } from '../support/checks';
import { shareInstances } from '../support/copies';
import { attempt } from '../support/report';
import { warnOfExtra } from '../diagnostics/arguments';
import { AnyCancellable, type Cancellable, dispose } from './cancellable';
import { capturing, listen } from './capture';
import { warn } from '../diagnostics/warn';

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
  private readonly captured = new WeakSet<Cancellable>();

  constructor() {
    warnOfExtra('CancellableSet', 0, arguments);
    capturing.listener?.(this, true);
  }

  /** How many entries are still running. */
  get size(): number {
    return this.entries.size;
  }

  /**
   * Cancels what was stored, then the sets that were captured, then the rest, each in the order that it came. So what
   * stands for the body of a deinit can still be heard. The set can be used again.
   */
  cancel(): void {
    const stored = [...this.entries].filter((entry) => !this.captured.has(entry));
    for (const entry of new Set([...stored, ...this.sets.splice(0), ...this.entries])) attempt(() => entry.cancel());
  }

  /** Swift's name for `cancel`: there, to remove an entry is to cancel it. */
  removeAll(): void {
    this.cancel();
  }

  [dispose](): void {
    this.cancel();
  }

  /** The same as `cancellable.store(this)`, and for whatever has only `cancel`, such as a `Subscription`. */
  add(cancellable: Cancellable): void {
    if (hasMethod<AnyCancellable>(cancellable, 'store')) return void cancellable.store(this.entries);
    check(hasMethod<Cancellable>(cancellable, 'cancel'), 'add', 'cancellable', 'a Cancellable', cancellable);
    new AnyCancellable(() => cancellable.cancel()).store(this.entries);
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
      else if (isWork) {
        this.captured.add(made);
        this.add(made);
      }
    }, make);
    if (isThenable(result)) warn('misuse', 'capture', 'make is async, and nothing after its first await is captured');
    return result;
  }
}
shareInstances('CancellableSet', CancellableSet);
