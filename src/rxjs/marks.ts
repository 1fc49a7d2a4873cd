// What our names note on the Observables that they return, for the steps below to read.
import { EMPTY, isObservable, NEVER, type Observable, type OperatorFunction } from 'rxjs';
import { marks, paceWhile } from '../core/pacing';
import type { Gate } from './gate';

/** Builds a pipeline again, for a step below it that brings a gate. */
export type Open = (gate: Gate) => Observable<unknown>;

/** An operator of RxJS's, with its types left to the signature that we give it. */
export type Stage = OperatorFunction<unknown, unknown>;

/**
 * - `cold`: it gives the same values however late it is subscribed to.
 * - `live`: it does not wait for a subscriber.
 * - `stream`: it is live, and an event of something that we may pause.
 * - `cut`: it ends before its source does, which may be live.
 */
export type Nature = 'cold' | 'live' | 'stream' | 'cut';

export interface Marks {
  open?: Open;
  nature?: Nature;
  /** An operator's first argument. A warning quotes it if that is a callback, and its own step has none. */
  argument?: unknown;
}

export type Marked = Observable<unknown> & { [marks]?: Marks; [paceWhile]?: (isFull: () => boolean) => unknown };

export function marksOf(input: unknown): Marks | undefined {
  return (input as Marked | undefined)?.[marks];
}

export function openerOf(input: unknown): Open | undefined {
  return marksOf(input)?.open;
}

/** The nearest that passes `test`, of `input` and the Observables that operators made it from. */
export function findAbove(input: unknown, test: (each: Marked) => unknown): Marked | undefined {
  for (let each = input; isObservable(each); each = each.source) if (test(each)) return each;
  return undefined;
}

export function isSubject(input: Marked): boolean {
  return 'observed' in input || 'send' in input;
}

export function isLive(input: unknown): boolean {
  return hasAbove(input, 'live') || hasAbove(input, 'stream') || !!findAbove(input, isSubject);
}

export function hasAbove(input: unknown, nature: Nature): boolean {
  return !!findAbove(input, (each) => marksOf(each)?.nature === nature);
}

export function isCold(input: unknown): boolean {
  return input === EMPTY || input === NEVER || marksOf(input)?.nature === 'cold';
}
