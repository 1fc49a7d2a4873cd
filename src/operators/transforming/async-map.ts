import type { Observable } from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import type { Publisher } from '../../core/publisher';
import { fromPromise } from '../../publishers/observable';
import { promiseOf, task } from '../../publishers/task';
import {
  requireCount,
  requireFunction,
  requireOneOf,
  requireOptionalFunctions,
  requireOptions,
} from '../../support/checks';
import { operator, type Operator } from '../operator';
import { SKIPPED, withoutSkipped } from '../skipped';
import { joinOf } from './flat-map';
import { type Call, settleUndelivered } from './undelivered';

/** The options of `asyncMap`. */
export interface AsyncMapOptions<T, R = unknown> {
  /** How many calls run at once: 1 by default. */
  concurrency?: number;
  /** Whether results keep upstream's order, as they do by default. */
  ordered?: boolean;
  /** Values with the same key run one at a time, in order. */
  key?: ((value: T) => unknown) | undefined;
  /** With `'wait'`, a loop or `writeTo` that ends waits for the calls that still run. Their signals abort either way. */
  onCancel?: 'abandon' | 'wait';
  /** Gets each result that was made and is never delivered, once, so that what it holds can be closed. */
  onDiscard?: ((result: R) => unknown) | undefined;
  /**
   * Gets the error and the value of each call that fails, which is then skipped. It is awaited in the call's slot, and
   * its own throw fails the stream. A call whose `signal` has aborted does not come here.
   */
  onError?: ((error: unknown, value: T) => unknown) | undefined;
}

/**
 * Publishes what `transform` makes of each value, once that has resolved. An array or a string stays one value. Each
 * call has a `signal` of its own, which aborts if the stream is cancelled or fails while the call runs. Results that
 * are ready come before a failure. Upstream's failure also lets the running calls finish, if they are ordered, or
 * `onCancel` is `'wait'`, or it follows a flush.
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
  options: AsyncMapOptions<T, Awaited<R>> = {},
): Operator<T, Awaited<R>, F, unknown> {
  warnOfExtra('asyncMap', 2, arguments);
  requireFunction('asyncMap', 'transform', transform);
  requireOptions('asyncMap', options, 'concurrency', 'ordered', 'key', 'onCancel', 'onDiscard', 'onError');
  const { concurrency = 1, ordered = true, key, onCancel = 'abandon', onDiscard, onError } = options;
  requireCount('asyncMap', 'concurrency', concurrency, 1);
  requireOneOf('asyncMap', 'onCancel', onCancel, 'abandon', 'wait');
  requireOptionalFunctions('asyncMap', { onDiscard, onError });
  const join = joinOf('asyncMap', concurrency, ordered, key);
  if (onError) return skippingFailures(transform, onError, options);

  // Making a signal takes Node 20 longer than all the rest of a call's handling.
  const hasSignal = !takesOneArgument(transform);
  return operator((upstream: Publisher<T>, credit) => {
    const run = <Result>(call: Call<T, Result>): Observable<Result> => {
      const create = (value: T): Publisher<Result> =>
        hasSignal ? task((signal) => call(value, signal)) : fromPromise(promiseOf(() => call(value)));
      return join(upstream, create, credit, onCancel === 'wait' ? 'running' : 'held');
    };
    const call = transform as Call<T, Awaited<R>>;
    return onCancel === 'wait' || onDiscard
      ? settleUndelivered(run, call, credit, onCancel === 'wait', onDiscard)
      : run(call);
  });
}

function skippingFailures<T, R, F>(
  transform: (value: T, signal: AbortSignal) => R,
  onError: (error: unknown, value: T) => unknown,
  { onDiscard, ...options }: AsyncMapOptions<T, Awaited<R>>,
): Operator<T, Awaited<R>, F, unknown> {
  const tryTransform = async (value: T, signal: AbortSignal): Promise<unknown> => {
    try {
      return await transform(value, signal);
    } catch (error) {
      if (signal.aborted) throw error;
      await onError(error, value);
      return SKIPPED;
    }
  };
  const discard =
    onDiscard && ((result: unknown) => (result === SKIPPED ? undefined : onDiscard(result as Awaited<R>)));
  const mapAll = asyncMap<T, unknown, F>(tryTransform, { ...options, onDiscard: discard, onError: undefined });
  return (upstream) => withoutSkipped<Awaited<R>, unknown>()(mapAll(upstream) as Publisher<Awaited<R>>);
}

/**
 * True only where that is certain. `length` overlooks defaults and `arguments`, so the source text is read too. A bound
 * function shows `[native code]` in place of its text, and Hermes shows `[bytecode]`.
 */
function takesOneArgument(callback: (...args: never[]) => unknown): boolean {
  const source = Function.prototype.toString.call(callback);
  const hasOneName = /^[\w$\s]*(\(\s*[\w$]+\s*\)|=>)/.test(source);
  return callback.length === 1 && hasOneName && !/arguments|eval|code]/.test(source);
}
