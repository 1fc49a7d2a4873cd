import { keeping, type Operator } from './operator';

/** Takes the place of a result whose failure an `onError` has handled. */
export const SKIPPED = Symbol('skipped');

/** Drops each `SKIPPED`, and asks for another value in its place. */
export function withoutSkipped<T, F>(): Operator<T | typeof SKIPPED, T, F> {
  return keeping(() => (value) => value !== SKIPPED) as Operator<T | typeof SKIPPED, T, F>;
}
