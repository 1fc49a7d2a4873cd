import { refuseNumber, requireCount, requireFunction, requireOneOf } from '../../support/checks';

/** The options of `collect` and `collectByTimeOrCount`. */
export interface CollectOptions<T> {
  /**
   * What a failure does with the partial batch: `'drop'` it, as Combine does, or `'flush'` it first. That failure then
   * waits for the work on the batch in a later `flatMap` or `asyncMap`, and behind it in a `merge` or `flatMap` around
   * it. Their other inputs are cancelled, as at any failure, so flush after a `merge` and not in each of its inputs.
   * It also waits behind the batch in a `buffer`, `zip` or `combineLatest`.
   */
  onFailure?: 'drop' | 'flush' | undefined;
  /** The most that a batch may weigh. A value that would pass it starts the next, and a heavier one goes alone. */
  maxWeight?: number | undefined;
  /** A value's bytes, tokens or other cost. It goes with `maxWeight`. */
  weight?: ((value: T) => number) | undefined;
}

export const COLLECT_OPTIONS = ['onFailure', 'maxWeight', 'weight'];

/** Fills batches, and puts each on `ready` when it is full or is cut. `add` throws for a value it cannot weigh. */
export type Filler<T> = (ready: { push(batch: T[]): void }) => [add: (value: T) => void, cut: () => void];

/** Checks a user's `count` and options, and returns the way to fill batches within them. */
export function fillerOf<T>(caller: string, count: number, options: CollectOptions<T>): Filler<T> {
  const { onFailure = 'drop', maxWeight, weight } = options;
  const checkedWeight = (name: string, value: unknown): number => {
    if (typeof value !== 'number' || !(value >= 0)) refuseNumber(caller, name, 'a number from 0', value);
    return value as number;
  };
  requireCount(caller, 'count', count, 1);
  requireOneOf(caller, 'onFailure', onFailure, 'drop', 'flush');
  if (maxWeight !== undefined) requireFunction(caller, 'weight', weight);
  const weightLimit = weight === undefined ? Infinity : checkedWeight('maxWeight', maxWeight);

  return (ready) => {
    let batch: T[] = [];
    let total = 0;
    const cut = (): void => {
      if (batch.length > 0) ready.push(batch);
      batch = [];
      total = 0;
    };
    const add = (value: T): void => {
      if (weight) {
        const more = checkedWeight(`weight's result`, weight(value));
        if (total + more > weightLimit) cut();
        total += more;
      }
      batch.push(value);
      if (batch.length >= count || total >= weightLimit) cut();
    };
    return [add, cut];
  };
}
