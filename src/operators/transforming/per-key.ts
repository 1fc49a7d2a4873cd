import { Observable } from 'rxjs';
import type { Publisher } from '../../core/publisher';
import { warnOfExtra } from '../../diagnostics/arguments';
import { toInner } from '../../publishers/from-input';
import type { FailureOf, OutputOf, PublisherInput } from '../../publishers/input';
import { requireCount, requireFunction, requireOptions } from '../../support/checks';
import { operator, type Operator } from '../operator';
import { routeByKey } from './route-by-key';

/** The options of `perKey`. */
export interface PerKeyOptions {
  /** How many keys are open at once. One more finishes the least recently used. There is no limit by default. */
  maxKeys?: number;
  /** How many values may wait for busy keys: 256 by default. A key past `maxKeys` counts as one until it has ended. */
  size?: number;
}

/**
 * `groupBy` with backpressure: sends each key's values, in order, through a pipeline of its own, and merges the results.
 * Keys compare as in a `Map`. A key runs one pipeline at a time. Once that has finished, the key's next value starts
 * another, so one that finishes without reading skips only the value that started it. All who subscribe to a key's
 * `values` get each value that comes from then on.
 *
 * Upstream's finish or failure reaches each pipeline behind its values, and the stream ends once they all have. A
 * pipeline's own failure cancels the others. A `retry` inside a pipeline goes on with the key's next value.
 *
 * Demand: reads upstream while results are owed and fewer than `size` values wait. Each pipeline is asked for one result
 * ahead, or for everything under unlimited demand.
 *
 * @example
 * publisher(['ant', 'bee', 'ape', 'asp'])
 *   .pipe(perKey((word) => word[0], (words) => words.pipe(collect(2))))
 *   .sink(console.log);
 * // => [ 'ant', 'ape' ]
 * // => [ 'asp' ]
 * // => [ 'bee' ]
 */
export function perKey<T, Key, Inner extends PublisherInput, F>(
  keyOf: (value: T) => Key,
  pipeline: (values: Publisher<T, F>, key: Key) => Inner,
  options: PerKeyOptions = {},
): Operator<T, OutputOf<Inner>, F, F | FailureOf<Inner>> {
  warnOfExtra('perKey', 3, arguments);
  requireFunction('perKey', 'keyOf', keyOf);
  requireFunction('perKey', 'pipeline', pipeline);
  requireOptions('perKey', options, 'maxKeys', 'size');
  const { maxKeys = Infinity, size = 256 } = options;
  requireCount('perKey', 'maxKeys', maxKeys, 1);
  requireCount('perKey', 'size', size, 1);
  const create = (values: Publisher<T>, key: Key): Publisher<OutputOf<Inner>> =>
    toInner('perKey', `pipeline's result`, pipeline(values as Publisher<T, F>, key));

  // A group of RxJS's `groupBy` cannot wait, so it loses whatever its pipeline is not ready for.
  return operator(
    (upstream, credit) =>
      new Observable((subscriber) => routeByKey(upstream, credit, subscriber, { keyOf, create, maxKeys, size })),
  );
}
