import { Observable } from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { Credit } from '../../core/credit';
import type { BufferOverflowError } from '../../core/errors';
import { followsFlush, markedFailure } from '../../core/flush';
import type { DropOptions } from '../../core/rules/drop';
import { DemandBuffer } from '../../core/rules/hold';
import { toLimit, type WhenFull } from '../../core/rules/limit';
import { requireOneOf, requireOptionalFunctions, requireOptions } from '../../support/checks';
import { forward } from '../../support/observe';
import { tryOrReport } from '../../support/report';
import { operator, type Operator } from '../operator';

/** The options of `buffer`. */
export interface BufferOptions<Failure = unknown, Value = unknown> extends DropOptions<Value> {
  size: number;
  prefetch: 'keepFull' | 'byRequest';
  whenFull?: WhenFull<Failure>;
}

/**
 * Holds up to `size` values until they are requested. `whenFull` is `'dropNewest'`, `'dropOldest'` or a function that
 * returns the failure; by default overflow is a `BufferOverflowError`. A finish waits behind the held values, and a
 * failure does not, unless it follows a flush. `onDrop` gets each value that came in and will never go out, once: those
 * that overflow, and those still held at a failure or a cancel.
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
  options: BufferOptions<E, NoInfer<T>> & ({ prefetch: 'keepFull' } | { whenFull: WhenFull<E> }),
): Operator<T, T, F, F | NoInfer<E>>;
export function buffer<T, F, E = never>(
  options: BufferOptions<E, NoInfer<T>>,
): Operator<T, T, F, F | NoInfer<E> | BufferOverflowError>;
export function buffer<T, F>(options: BufferOptions<unknown, T>): Operator<T, T, F, unknown> {
  warnOfExtra('buffer', 1, arguments);
  requireOptions('buffer', options, 'size', 'prefetch', 'whenFull', 'onDrop');
  const { size, prefetch, whenFull, onDrop } = options;
  const drop = (value: T): void => tryOrReport(() => onDrop?.(value));
  const limit = { ...toLimit('buffer', size, whenFull), onDrop: drop };
  requireOneOf('buffer', 'prefetch', prefetch, 'keepFull', 'byRequest');
  requireOptionalFunctions('buffer', { onDrop });

  // RxJS has no queue that waits for demand, so this is the hold rule by itself.
  return operator(
    (upstream, credit) =>
      new Observable((subscriber) => {
        const wanted = new Credit(prefetch === 'keepFull' ? size : Infinity, credit);
        const buffer = new DemandBuffer(credit, subscriber, limit);
        const topUp = (): void => wanted.add(1);
        const dropHeld = (): void => {
          while (buffer.held.size > 0) drop(buffer.held.shift());
        };
        const fail = (error: unknown): void => {
          if (followsFlush(wanted, error)) return buffer.end(markedFailure(error, true));
          // Drop first: a request made while the failure is on its way would hand values to a stream that has ended.
          dropHeld();
          subscriber.error(error);
        };
        if (onDrop) subscriber.add(dropHeld);
        forward(
          upstream.open(wanted),
          subscriber,
          (value) => buffer.push(value, topUp),
          () => buffer.end(),
          fail,
        );
      }),
  );
}
