import type { Observable } from 'rxjs';

/** Where the root entry finds the means to pace an Observable of `rx-combine/rxjs`, from any copy of this package. */
export const paceWhile = Symbol.for('rx-combine.paceWhile');

export interface Paceable<T> {
  /** The same values, with its sources paused while `isFull()`. Call `wake` when that may have changed. */
  [paceWhile](isFull: () => boolean): [paced: Observable<T>, wake: () => void];
}
