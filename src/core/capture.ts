import { shared } from './interop/copies';
import type { Cancellable } from './cancellable';

/** Hears of each cancellable as it is made. `isWork` marks a `CancellableSet`, and a second call for a `sink` or `assign`. */
type Listener = (made: Cancellable, isWork?: boolean) => void;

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
