import type { CancellableSet } from '../cancellable-set';

/** What is kept about a `Published` for its views. A model and its `published` properties share one. */
export interface ChangeCounter {
  /** How many values have been stored. */
  stores: number;
  /** The `assign`s that write to a model, which end with it. */
  readonly assigns?: CancellableSet;
}

export const changeCounter = Symbol.for('rx-combine.ledger');

export function changeCounterOf(holder: unknown): ChangeCounter | undefined {
  return (holder as { [changeCounter]?: ChangeCounter } | undefined)?.[changeCounter];
}
