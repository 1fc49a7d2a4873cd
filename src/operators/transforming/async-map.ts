import { fromPromise } from '../../publishers/observable';
import { promiseOf, task } from '../../publishers/task';
import {
  requireCount,
  requireFunction,
  requireOneOf,
  requireOptionalFunctions,
  requireOptions,
} from '../../support/checks';
import type { Operator } from '../operator';
import { flatMap } from './flat-map';

/** The options of `asyncMap`. */
export interface AsyncMapOptions<T> {
  /** How many calls run at once: 1 by default. */
  concurrency?: number;
  /** Whether results keep upstream's order, as they do by default. */
  ordered?: boolean;
  /** Values with the same key run one at a time, in order. */
  key?: ((value: T) => unknown) | undefined;
}

/**
 * Publishes what `transform` makes of each value, once that has resolved. An array or a string stays one value. Each
 * call has a `signal` of its own, which aborts if the stream is cancelled or fails while the call runs.
 *
 * Demand: asks upstream for `concurrency` values, and for one more each time a result is delivered.
 *
 * @example
 * const texts = publisher(['data:,one', 'data:,two']).pipe(
 *   asyncMap(async (url, signal) => (await fetch(url, { signal })).text(), { concurrency: 8 }),
 * );
 * for await (const text of texts) console.log(text);
 * // => one
 * // => two
 */
export function asyncMap<T, R, F>(
  transform: (value: T, signal: AbortSignal) => R,
  options: AsyncMapOptions<T> = {},
): Operator<T, Awaited<R>, F, unknown> {
  requireFunction('asyncMap', 'transform', transform);
  requireOptions('asyncMap', options, 'concurrency', 'ordered', 'key');
  const { concurrency = 1, ordered = true, key } = options;
  requireCount('asyncMap', 'concurrency', concurrency, 1);
  requireOneOf('asyncMap', 'ordered', ordered, true, false);
  requireOptionalFunctions('asyncMap', { key });

  // Making a signal takes Node longer than all the rest of a call's handling.
  const run = takesOneArgument(transform)
    ? (value: T) => fromPromise(promiseOf(() => transform(value)))
    : (value: T) => task((signal) => transform(value, signal));
  return flatMap(run, { maxPublishers: concurrency, ordered, key }) as Operator<T, Awaited<R>, F, unknown>;
}

/** True only where that is certain. `length` alone overlooks defaults, rest parameters and `arguments`. */
function takesOneArgument<T, R>(callback: (value: T, signal: AbortSignal) => R): callback is (value: T) => R {
  const source = Function.prototype.toString.call(callback);
  const hasOneName = /^[\w$\s]*(\(\s*[\w$]+\s*\)|=>)/.test(source);
  return callback.length === 1 && hasOneName && !source.includes('arguments');
}
