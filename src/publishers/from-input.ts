import { observable as interop, Observable, type Subscribable } from 'rxjs';
import { warnOfExtra } from '../diagnostics/arguments';
import { isPublisher } from '../core/interop/brand';
import { endWith, observer } from '../core/completion';
import { warnIfString } from '../diagnostics/string-input';
import { Publisher } from '../core/publisher';
import { DEFAULT_QUEUE_SIZE, type Limit, toLimit, type WhenFull } from '../core/rules/limit';
import { holderOf, shortcutsOf } from '../core/interop/shortcuts';
import { closeUnopenedWith, unopenedIterator } from '../core/teardown/unopened';
import { asyncIterator } from '../support/async-iterator';
import { check, hasMethod, isThenable, requireOptions } from '../support/checks';
import { fromAsyncIterable, fromWebStream } from './async-sequence';
import type { FailureOf, OutputOf, PublisherInput, ReadableStreamLike, Upstream, WebObservable } from './input';
import { fromNodeSource, isNodeSource } from './node-stream';
import { fromPromise, readObservable } from './observable';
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
 * An iterator or stream can be read once, so a second subscription fails with a `SourceConsumedError`: make it inside
 * `deferred` to subscribe or `retry` again.
 *
 * Demand: a sequence, a stream or an Observable of `rx-combine/rxjs` is read only as far as requested, and closed on
 * cancel. Any other Observable cannot be slowed, so its values are queued; by default, overflow fails with a
 * `BufferOverflowError`.
 *
 * @example
 * function* naturals() {
 *   for (let n = 1; ; n++) yield n;
 * }
 * publisher(naturals()).pipe(prefix(3), collect()).sink(console.log); // => [ 1, 2, 3 ]
 */
export function publisher<Input extends Publisher<unknown>>(input: Input, options?: QueueOptions): Input;
export function publisher<T, F>(input: Upstream<T, F>, options?: QueueOptions): Publisher<T, F>;
export function publisher<Input extends PublisherInput>(
  input: Input,
  options?: QueueOptions,
): [Input] extends [Publisher<unknown>] ? Input : Publisher<OutputOf<Input>, FailureOf<Input>>;
export function publisher(input: PublisherInput, options: QueueOptions = {}): Publisher<unknown> {
  warnOfExtra('publisher', 2, arguments);
  requireOptions('publisher', options, 'size', 'whenFull');
  const { size, whenFull } = options;
  const isDefault = size === undefined && whenFull === undefined;
  const limit = isDefault ? undefined : toLimit('publisher', size === undefined ? DEFAULT_QUEUE_SIZE : size, whenFull);
  return toPublisher('publisher', 'input', input, limit);
}

/** `publisher()` for an input of another function, which its errors and warnings then name. */
export function toPublisher<Input>(
  caller: string,
  argument: string,
  input: Input,
  limit?: Limit,
): Publisher<OutputOf<Input>, FailureOf<Input>> {
  const source = convert(caller, argument, input, limit);
  // A promise that rejects before a subscription reaches it must not count as unhandled: that subscription gets the error.
  shortcutsOf(source).promise?.then(undefined, () => {});
  return source as never;
}

/** `toPublisher` for what a callback returned. It is subscribed to at once, and closes what it does not reach. */
export function toInner<Input>(
  caller: string,
  argument: string,
  input: Input,
): Publisher<OutputOf<Input>, FailureOf<Input>> {
  const inner = convert(caller, argument, input) as Publisher<OutputOf<Input>, FailureOf<Input>>;
  // Only a ready-made publisher can hold a source that its subscription never reaches.
  if (inner !== input || !shortcutsOf(inner).unread) return inner;
  return Publisher.define<OutputOf<Input>, FailureOf<Input>>(
    (credit) =>
      new Observable((subscriber) => {
        closeUnopenedWith(subscriber, inner, credit);
        inner.open(credit).subscribe(subscriber);
      }),
    holderOf([inner]),
  );
}

function convert(caller: string, argument: string, input: unknown, limit?: Limit): Publisher<unknown> {
  if (isPublisher(input)) return input;
  if (Array.isArray(input)) return Publisher.define(readArray(input));
  if (hasMethod<ReadableStreamLike<unknown>>(input, 'getReader')) return fromWebStream(input);
  if (hasMethod<AsyncIterable<unknown>>(input, asyncIterator)) {
    return isNodeSource(input) ? fromNodeSource(input) : fromAsyncIterable(input);
  }
  if (hasMethod<Iterable<unknown>>(input, Symbol.iterator)) {
    warnIfString(caller, argument, input);
    return Publisher.define(readIterable(input), { unread: unopenedIterator(input) });
  }
  const observable = toObservable(input);
  if (observable) return Publisher.define(readObservable(observable, caller, limit));
  check(isThenable(input), caller, argument, 'a publisher, Observable, iterable, stream or promise', input);
  return fromPromise(input);
}

/** Knows RxJS's Observable, another library's, and the web platform's. */
function toObservable(input: unknown): Observable<unknown> | undefined {
  if (input instanceof Observable) return input;
  if (hasMethod<Record<string | symbol, () => Subscribable<unknown>>>(input, interop)) {
    return new Observable((subscriber) => input[interop]().subscribe(subscriber));
  }
  const isWebObservable =
    hasMethod<WebObservable<unknown>>(input, 'inspect') && hasMethod<WebObservable<unknown>>(input, 'subscribe');
  return isWebObservable ? fromWebObservable(input) : undefined;
}

function fromWebObservable<T>(source: WebObservable<T>): Observable<T> {
  return new Observable((subscriber) => {
    const abort = new AbortController();
    subscriber.add(() => abort.abort());
    // The platform calls an observer's methods with no `this`.
    const reader = observer<T, unknown>(
      (value) => subscriber.next(value),
      (completion) => endWith(subscriber, completion),
    );
    source.subscribe(reader, abort);
  });
}
