import { shared } from './interop/copies';
import type { Cancellable } from './cancellable';

/**
 * Is called with each cancellable as it is made. `isWork` is true for what `capture` stores: a `CancellableSet`, or the
 * cancellable of a `sink` or `assign`, which is therefore passed twice, first without it.
 */
type Listener = (made: Cancellable, isWork?: boolean) => void;

/** The listener of the innermost `capture` that is running. */
export const capturing = shared<{ listener?: Listener | undefined }>('capture', {});

/** Runs `make` with `listener` in place of the one before it. */
export function listen<T>(listener: Listener | undefined, make: () => T): T {
  const outer = capturing.listener;
  capturing.listener = listener;
  try {
    return make();
  } finally {
    capturing.listener = outer;
  }
}
