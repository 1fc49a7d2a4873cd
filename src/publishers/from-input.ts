import { from, type Observable } from 'rxjs';
import { check, hasMethod, requireOptions } from '../support/checks';
import { DEFAULT_QUEUE_SIZE, toLimit } from '../core/limit';
import { isPublisher, type Open, Publisher } from '../core/publisher';
import { hold, type Limit, type WhenFull } from '../core/rules/hold';
import { readAsyncIterable, readWebStream } from './async-sequence';
import type { FailureOf, OutputOf, PublisherInput, ReadableStreamLike } from './input';
import { readArray, readIterable } from './sequence';

/** How `publisher()` queues an Observable: at most `size` values (1,048,576 by default), and then `whenFull`. */
export interface QueueOptions {
  size?: number;
  whenFull?: WhenFull;
}

/**
 * Turns an array, iterable, async iterable, Node or web stream, promise or Observable into a publisher. A publisher is
 * returned as it is.
 *
 * Demand: a sequence or stream is read only as far as requested, and closed on cancel. An Observable cannot be slowed,
 * so its values are queued; by default, overflow fails with a `BufferOverflowError`.
 *
 * @example
 * function* naturals() {
 *   for (let n = 1; ; n++) yield n;
 * }
 * publisher(naturals()).pipe(prefix(3), collect()).sink(console.log); // => [ 1, 2, 3 ]
 */
export function publisher<Input extends PublisherInput>(
  input: Input,
  options?: QueueOptions,
): Input extends Publisher<unknown> ? Input : Publisher<OutputOf<Input>, FailureOf<Input>>;
export function publisher(input: PublisherInput, options: QueueOptions = {}): Publisher<unknown> {
  requireOptions('publisher', options, 'size', 'whenFull');
  const { size = DEFAULT_QUEUE_SIZE, whenFull } = options;
  return toPublisher('publisher', 'input', input, toLimit('publisher', size, whenFull));
}

/** `publisher()` for an input of another function, which its error then names. */
export function toPublisher<Input>(
  caller: string,
  argument: string,
  input: Input,
  limit?: Limit,
): Publisher<OutputOf<Input>, FailureOf<Input>> {
  if (isPublisher(input)) return input as never;
  const open = opener(input, limit);
  check(open, caller, argument, 'a publisher, Observable, iterable, stream or promise', input);
  return Publisher.define(open as never);
}

function opener(input: unknown, limit?: Limit): Open<unknown> | undefined {
  if (Array.isArray(input)) return readArray(input);
  if (hasMethod<ReadableStreamLike<unknown>>(input, 'getReader')) return readWebStream(input);
  if (hasMethod<AsyncIterable<unknown>>(input, Symbol.asyncIterator)) return readAsyncIterable(input);
  if (hasMethod<Iterable<unknown>>(input, Symbol.iterator)) return readIterable(input);
  try {
    const source = from(input as Observable<unknown>);
    // RxJS would read any object with a `length` as an array.
    if ('length' in (input as object)) return undefined;
    return (credit) => hold(source, credit, limit ?? toLimit('publisher', DEFAULT_QUEUE_SIZE));
  } catch {
    return undefined;
  }
}
