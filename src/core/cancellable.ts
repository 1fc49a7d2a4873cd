import { Subscription } from 'rxjs';
import { check, hasMethod, requireFunction } from '../support/checks';
import { shareInstances } from './interop/copies';
import { warnOfExtra } from '../diagnostics/arguments';
import type { CancellableSet } from './cancellable-set';
import { capturing } from './capture';

// The fallback is the key that compilers use for `using` where the runtime has no `Symbol.dispose`.
export const dispose: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');

/** Anything that can be cancelled. */
export interface Cancellable {
  cancel(): void;
}

/**
 * Cancels some work, once. It is an RxJS `Subscription`, and works with `using`. Unlike Combine's, it does not cancel
 * when the last reference to it goes.
 *
 * @example
 * const cancellable = new AnyCancellable(() => console.log('cancelled'));
 * cancellable.cancel(); // => cancelled
 */
export class AnyCancellable extends Subscription implements Cancellable {
  constructor(onCancel?: () => void) {
    warnOfExtra('AnyCancellable', 1, arguments);
    if (onCancel !== undefined) requireFunction('AnyCancellable', 'onCancel', onCancel);
    super(onCancel);
    capturing.listener?.(this);
  }

  cancel(): void {
    this.unsubscribe();
  }

  [dispose](): void {
    this.unsubscribe();
  }

  /** Puts this in `set`, which it leaves again when it ends. It stays in an array, which you may be looping over. */
  store(set: CancellableSet | Set<AnyCancellable> | Set<Cancellable> | Cancellable[] | Subscription): this {
    if (Array.isArray(set)) {
      if (!this.closed) set.push(this);
      return this;
    }
    check(hasMethod<Subscription>(set, 'add'), 'store', 'set', 'a CancellableSet, Set, array or Subscription', set);
    if (this.closed) return this;
    set.add(this);
    if (hasMethod<Set<Cancellable>>(set, 'delete')) this.add(() => void set.delete(this));
    return this;
  }
}
shareInstances('AnyCancellable', AnyCancellable);
