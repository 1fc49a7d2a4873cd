import { tryOrReport } from '../support/report';
import type { Cancellable } from './cancellable';

/** The key of the function through which a captured set tells its owner whether it holds anything. */
export const tellOwner = Symbol.for('rx-combine.tellOwner');

export interface CapturedSet extends Cancellable {
  [tellOwner]?: (isInUse: boolean) => void;
}

/**
 * The sets that one owner has captured. It holds only those that are in use, or a long-lived owner would keep every set
 * that it ever saw. A set of version 0.3 never tells, and so is held to the end.
 */
export class CapturedSets {
  /** Each set's position in the order of capture. The map's own order changes when a set is emptied and used again. */
  private readonly inUse = new Map<CapturedSet, number>();
  private count = 0;
  private isCancelled = false;

  constructor(private readonly onChange: () => void) {}

  get size(): number {
    return this.inUse.size;
  }

  add(set: CapturedSet): void {
    const position = this.count++;
    const update = (isInUse: boolean): void => {
      if (this.isCancelled) return;
      if (isInUse) this.inUse.set(set, position);
      else this.inUse.delete(set);
      this.onChange();
    };
    set[tellOwner] = update;
    update(true);
  }

  /** Cancels each set once, in the order that they were made, and then any that were filled during those cancels. */
  cancel(): void {
    const cancelled = new Set<CapturedSet>();
    const cancelOnce = (set: CapturedSet): void => {
      if (cancelled.has(set)) return;
      cancelled.add(set);
      tryOrReport(() => set.cancel());
    };
    for (const [set] of [...this.inUse].sort(([, a], [, b]) => a - b)) cancelOnce(set);
    for (const set of this.inUse.keys()) cancelOnce(set);
    this.isCancelled = true;
    this.inUse.clear();
  }
}
