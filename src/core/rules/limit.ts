import { check, isFunction, requireCount } from '../../support/checks';
import { BufferOverflowError } from '../errors';

/** What a full queue does with one more value: drops one, or fails with what the function returns. */
export type WhenFull<Failure = unknown> = 'dropNewest' | 'dropOldest' | (() => Failure);

export interface Limit {
  size: number;
  whenFull: WhenFull;
  /** Hears of each value that is dropped. It must not throw. */
  onDrop?(value: unknown): void;
}

/** The limit for state: a subscriber that is behind gets the newest value only. */
export const NEWEST: Limit = { size: 1, whenFull: 'dropOldest' };

/** How many values of a source that cannot be slowed are queued by default. */
export const DEFAULT_QUEUE_SIZE = 1_048_576;

/** Checks a user's `size` and `whenFull`, and fills in the default: to fail with a `BufferOverflowError`. */
export function toLimit(caller: string, size: number, whenFull: WhenFull = () => new BufferOverflowError(size)): Limit {
  requireCount(caller, 'size', size, 1);
  const ok = whenFull === 'dropNewest' || whenFull === 'dropOldest' || isFunction(whenFull);
  check(ok, caller, 'whenFull', `'dropNewest', 'dropOldest' or a function`, whenFull);
  return { size, whenFull };
}
