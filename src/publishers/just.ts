import { Publisher } from '../core/publisher';
import { readArray } from './sequence';

/**
 * Publishes one value, then finishes.
 *
 * Demand: the value waits for a request.
 *
 * @example
 * just('hello').sink(console.log); // => hello
 */
export function just<T>(value: T): Publisher<T, never> {
  const only: [T] = [value];
  return Publisher.define(readArray(only), { only });
}
