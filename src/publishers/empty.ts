import { EMPTY, NEVER } from 'rxjs';
import { warnOfExtra } from '../diagnostics/arguments';
import { requireOneOf, requireOptions } from '../support/checks';
import { Publisher } from '../core/publisher';

/**
 * Publishes nothing. It finishes at once, or never when `completeImmediately` is false.
 *
 * Demand: needs none.
 *
 * @example
 * empty().sink({ receiveCompletion: console.log }); // => { type: 'finished' }
 */
export function empty<T = never, F = never>(options: { completeImmediately?: boolean } = {}): Publisher<T, F> {
  warnOfExtra('empty', 1, arguments);
  requireOptions('empty', options, 'completeImmediately');
  const { completeImmediately = true } = options;
  requireOneOf('empty', 'completeImmediately', completeImmediately, true, false);
  return Publisher.define(() => (completeImmediately ? EMPTY : NEVER));
}
