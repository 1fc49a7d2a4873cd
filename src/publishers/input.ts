import type { InteropObservable, Observable, Observer, Subscribable } from 'rxjs';
import type { Pipe } from '../core/pipe';
import type { Publisher } from '../core/publisher';

/** A web `ReadableStream`, described by shape so that the DOM's and Node's declarations both fit. */
export interface ReadableStreamLike<T> {
  getReader(): {
    read(): PromiseLike<{ done: false; value: T } | { done: true; value?: unknown }>;
    cancel(): PromiseLike<void>;
    releaseLock(): void;
    readonly closed: PromiseLike<unknown>;
  };
}

/** The web platform's own `Observable`, as from `element.when('click')`. Only a signal unsubscribes from it. */
export interface WebObservable<T> {
  subscribe(observer: Observer<T>, options: { signal: AbortSignal }): void;
  inspect(inspector?: never): unknown;
  first(): Promise<T>;
}

/** What an operator is applied to: a publisher, or a plain Observable, whose failure type is unknown. */
export interface Upstream<Output, Failure> extends Observable<Output> {
  readonly '~failure'?: [Failure];
  pipe: Pipe<Upstream<Output, Failure>>;
}

/** Everything that `publisher()` takes, and so everything that is accepted wherever a publisher is. */
export type PublisherInput<T = unknown> =
  | Observable<T>
  | InteropObservable<T>
  | Iterable<T>
  | AsyncIterable<T>
  | PromiseLike<T>
  | ReadableStreamLike<T>
  | WebObservable<T>;

/** The values of a `PublisherInput`. An input of two kinds, such as a promise that is iterable too, is iterated. */
export type OutputOf<Input> =
  Input extends Publisher<infer T>
    ? T
    : Input extends AsyncIterable<infer T>
      ? T
      : Input extends Iterable<infer T>
        ? T
        : Input extends ReadableStreamLike<unknown>
          ? ChunkOf<Input>
          : Input extends Observable<infer T> | PromiseLike<infer T>
            ? T
            : Input extends Subscribable<infer T> | InteropObservable<infer T>
              ? T
              : Input extends { first(): Promise<infer T> }
                ? T
                : never;

/** Inference goes by the last overload of `getReader`. In the DOM's types, the one that we call is the last but one. */
type ChunkOf<Stream extends ReadableStreamLike<unknown>> =
  ReturnType<Stream['getReader']> extends ReturnType<ReadableStreamLike<unknown>['getReader']>
    ? Stream extends ReadableStreamLike<infer T>
      ? T
      : never
    : Stream extends { getReader(): { read(): PromiseLike<infer Result> }; getReader(options: never): unknown }
      ? Extract<Result, { done: false; value: unknown }>['value']
      : unknown;

/** The failure of a `PublisherInput`: a publisher's own, `never` for a sequence, and otherwise `unknown`. */
export type FailureOf<Input> = Input extends { readonly '~failure'?: [infer F]; subscribe: unknown }
  ? F
  : Input extends AsyncIterable<unknown>
    ? unknown
    : Input extends Iterable<unknown>
      ? never
      : unknown;

/** A tuple of the values of a tuple of inputs. */
export type OutputsOf<Inputs extends readonly unknown[]> = { -readonly [K in keyof Inputs]: OutputOf<Inputs[K]> };

/** More values of upstream's own type. Naming that type keeps a literal, such as `just('loading')`, from being widened. */
export type MoreOf<T> = readonly NoInfer<T>[] | Publisher<NoInfer<T>, never>;
