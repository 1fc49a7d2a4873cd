import type { Operator } from '../operator';
import { makeConnectable } from './multicast';

/**
 * Runs upstream once for all subscribers, from the first to come until the last has left. A late subscriber misses
 * earlier values, and a source that has ended is not run again, as it would be by RxJS's `share`.
 *
 * Demand: asks for everything once a subscriber has asked for anything; a slow subscriber misses values.
 *
 * @example
 * let runs = 0;
 * const shared = deferred(() => just(++runs)).pipe(delay(10), share());
 * shared.sink(console.log); // => 1
 * shared.sink(console.log); // => 1
 */
export function share<T, F>(): Operator<T, T, F> {
  return (upstream) => makeConnectable<T, F>()(upstream).autoconnect();
}
