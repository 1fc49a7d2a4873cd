import type { Callbacks } from './callbacks.js';

export const OURS = 'rx-combine';

/** What every contender of a row is given. */
export interface Work extends Callbacks {
  size: number;
  /** 0, 1, 2, … up to `size`. */
  numbers: number[];
}

/** Does its set-up, and returns the part that is timed. That part returns a result, which all must agree on. */
export type Contender = (work: Work) => () => unknown;

/** Contenders that need no set-up, so that all of each is timed. */
export function timedWhole(runs: Record<string, (work: Work) => unknown>): Record<string, Contender> {
  return Object.fromEntries(Object.entries(runs).map(([name, run]) => [name, (work) => () => run(work)]));
}

/** One piece of work, as each library would write it. */
export interface Row {
  title: string;
  size: number;
  contenders: Record<string, Contender>;
  /** The most that our time may be, as a multiple of each named peer's. */
  targets: Record<string, number>;
  /** False for the drop-in's rows, and for those where RxJS is ten times slower, which would flatter the mean. */
  isInMean?: boolean;
  /** The smaller of the two sizes that growth is measured at, where ten times `size` would be too much. */
  growthFrom?: number;
  /** The same work under bounded demand, over a source that takes no memory itself, and the size to start from. */
  paced?: { size: number; run(size: number): Promise<unknown> };
}
