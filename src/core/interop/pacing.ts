// What the two entries know of each other. It holds between copies of this package too, so it may only gain optional parts.
import type { Observable, Subscription } from 'rxjs';
import type { ConsumerInfo } from '../credit';

/** Where the root entry finds the means to pace an Observable of `rx-combine/rxjs`. */
export const paceWhile = Symbol.for('rx-combine.paceWhile');

/** Where a step of `rx-combine/rxjs` finds notes on its upstream, such as how to `open` it around a gate. */
export const pacingInfo = /* @__PURE__ */ Symbol.for('rx-combine.marks');

export interface Paceable<T> {
  /**
   * The same values, with its sources paused while `isFull()`. Call `wake` when that may have changed. Given `queued`,
   * which counts the values that wait for demand, the sources whose pause others can notice run a little ahead.
   */
  [paceWhile](isFull: () => boolean, queued?: () => number): [paced: Observable<T>, wake: () => void];
}

/** A gate, as an asynchronous source sees it. */
export interface SourceGate {
  readonly isClosed: boolean;
  /** Runs `task` once the gate is open. */
  wait(task: () => void, isBurst: false): void;
  /** Returns a function that waits for the gate to open. A wait that outlasts `source` never ends. */
  pauser(source: Subscription): () => Promise<void>;
}

export interface ReaderInfo extends ConsumerInfo {
  /** Destroys a Node stream, and has the ending wait for that, which the stream's own iterator does not. */
  release?(input: AsyncIterable<unknown>): unknown;
}
