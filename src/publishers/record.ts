import { warnOfExtra } from '../diagnostics/arguments';
import { type Completion, requireCompletion } from '../core/completion';
import { Publisher } from '../core/publisher';
import { check, hasMethod } from '../support/checks';
import { warnIfString } from '../diagnostics/string-input';
import { readArray } from './sequence';

/**
 * Plays the same values and completion to each subscriber.
 *
 * Demand: each value waits for a request, and the completion follows the last.
 *
 * @example
 * record([1, 2], Completion.failure('offline')).pipe(replaceError(0), collect()).sink(console.log); // => [ 1, 2, 0 ]
 */
export function record<T, F = never>(values: Iterable<T>, completion: Completion<F>): Publisher<T, F> {
  warnOfExtra('record', 2, arguments);
  check(hasMethod<Iterable<T>>(values, Symbol.iterator), 'record', 'values', 'an iterable', values);
  requireCompletion('record', completion);
  warnIfString('record', 'values', values);
  return Publisher.define(readArray([...values], completion));
}
