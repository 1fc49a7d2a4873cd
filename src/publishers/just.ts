import { warnOfSecondValue } from '../diagnostics/arguments';
import { Publisher } from '../core/publisher';
import { readArray } from './sequence';

/**
 * Publishes one value, then finishes. `just()` is Swift's `Just(())`. For several values, use `publisher([a, b])`.
 *
 * Demand: the value waits for a request.
 *
 * @example
 * just('hello').sink(console.log); // => hello
 */
export function just<T = void>(value: T | void): Publisher<T, never> {
  warnOfSecondValue(arguments);
  // An overload for no value would cost `values.map(just)` its type.
  const only: [T] = [value as T];
  return Publisher.define(readArray(only), { only });
}
