import type { CancellableSet } from '../cancellable-set';

/**
 * Lets a view tell whether a `Published` has changed since it rendered. A model and its `published` properties share one.
 * Other versions read these fields, which must keep their names.
 */
export interface ChangeCounter {
  /** How many values have been stored. */
  stores: number;
  /** The `assign`s that write to a model, which end with it. */
  readonly assigns?: CancellableSet;
}

/** The key keeps the name by which version 0.3 looks for it. */
export const changeCounter = Symbol.for('rx-combine.ledger');

export function changeCounterOf(holder: unknown): ChangeCounter | undefined {
  return (holder as { [changeCounter]?: ChangeCounter } | undefined)?.[changeCounter];
}
