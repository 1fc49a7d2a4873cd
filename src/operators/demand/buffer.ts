import { Observable } from 'rxjs';
import { Credit } from '../../core/credit';
import type { BufferOverflowError } from '../../core/errors';
import { Outlet } from '../../core/rules/hold';
import { toLimit, type WhenFull } from '../../core/rules/limit';
import { requireOneOf, requireOptions } from '../../support/checks';
import { forward } from '../../support/observe';
import { operator, type Operator } from '../operator';

/** The options of `buffer`. */
export interface BufferOptions<Failure = unknown> {
  size: number;
  prefetch: 'keepFull' | 'byRequest';
  whenFull?: WhenFull<Failure>;
}

/**
 * Holds up to `size` values until they are requested. `whenFull` is `'dropNewest'`, `'dropOldest'` or a function that
 * returns the failure; by default overflow is a `BufferOverflowError`. A finish waits behind the held values, and a
 * failure does not.
 *
 * Demand: `'keepFull'` asks for `size` values and tops up as they leave, so it never overflows. `'byRequest'` asks for
 * everything.
 *
 * @example
 * const slow = new TestSubscriber<number>();
 * publisher([1, 2, 3]).pipe(buffer({ size: 2, prefetch: 'byRequest', whenFull: 'dropOldest' })).subscribe(slow);
 * slow.request(5);
 * console.log(slow.values); // => [ 2, 3 ]
 */
export function buffer<T, F, E = never>(
  options: BufferOptions<E> & ({ prefetch: 'keepFull' } | { whenFull: WhenFull<E> }),
): Operator<T, T, F, F | NoInfer<E>>;
export function buffer<T, F, E = never>(
  options: BufferOptions<E>,
): Operator<T, T, F, F | NoInfer<E> | BufferOverflowError>;
export function buffer<T, F>(options: BufferOptions): Operator<T, T, F, unknown> {
  requireOptions('buffer', options, 'size', 'prefetch', 'whenFull');
  const { size, prefetch, whenFull } = options;
  const limit = toLimit('buffer', size, whenFull);
  requireOneOf('buffer', 'prefetch', prefetch, 'keepFull', 'byRequest');

  // RxJS has no queue that waits for demand, so this is the hold rule by itself.
  return operator(
    (upstream, credit) =>
      new Observable((subscriber) => {
        const wanted = new Credit(prefetch === 'keepFull' ? size : Infinity, credit);
        const outlet = new Outlet(credit, subscriber, limit);
        const topUp = (): void => wanted.add(1);
        forward(
          upstream.open(wanted),
          subscriber,
          (value) => outlet.push(value, topUp),
          () => outlet.end(),
        );
      }),
  );
}
