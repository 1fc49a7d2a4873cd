// What the two entries know of each other. It holds between copies of this package too, so it may only gain optional parts.
import type { Observable, Subscription } from 'rxjs';
import type { Closer } from './ending';

/** Where the root entry finds the means to pace an Observable of `rx-combine/rxjs`. */
export const paceWhile = Symbol.for('rx-combine.paceWhile');

/** Where a step of `rx-combine/rxjs` finds the means to build its upstream again, around a gate. */
export const opener = /* @__PURE__ */ Symbol.for('rx-combine.opener');

export interface Paceable<T> {
  /**
   * The same values, with its sources paused while `isFull()`, and closed through `ending`. Call `wake` when `isFull()`
   * may have changed.
   */
  [paceWhile](isFull: () => boolean, ending?: Closer): [paced: Observable<T>, wake: () => void];
}

/** A gate, as an asynchronous source sees it. */
export interface SourceGate {
  readonly isClosed: boolean;
  readonly pipeline: { ending?: Closer };
  /** Returns a function that waits for the gate to open. A wait that outlasts `source` never ends. */
  pauser(source: Subscription): () => Promise<void>;
}
