import type { Observable, OperatorFunction } from 'rxjs';
import { type Credit, unlimited } from '../core/credit';
import { Publisher } from '../core/publisher';
import { hold } from '../core/rules/hold';
import { fuse } from '../core/rules/fusion';
import { holderOf } from '../core/interop/shortcuts';
import { toPublisher } from '../publishers/from-input';
import type { Upstream } from '../publishers/input';

/**
 * A step of `pipe`: turns `Input`s into `Output`s, and the failure type `Failure` into `NewFailure`. It also takes a
 * plain Observable, which it queues as `publisher()` does.
 */
export type Operator<Input, Output, Failure, NewFailure = Failure> = (
  upstream: Upstream<Input, Failure>,
) => Publisher<Output, NewFailure>;

/** The publisher behind whatever an operator was applied to. */
export function upstreamOf<T, F>(source: Upstream<T, F>): Publisher<T, F> {
  return toPublisher('pipe', 'source', source) as Publisher<T, F>;
}

/**
 * Makes an operator from `build`, which runs once for each subscription and applies one demand rule. `other` is a second
 * input that it opens.
 */
export function operator<I, O, F, G>(
  build: (upstream: Publisher<I>, credit: Credit) => Observable<O>,
  other?: Publisher<unknown>,
): Operator<I, O, F, G> {
  return (source) => {
    const upstream = upstreamOf(source);
    return Publisher.define((credit) => build(upstream, credit), holderOf(other ? [upstream, other] : [upstream]));
  };
}

/** An RxJS stage under the pass rule. It may end the stream early, but must emit at most once for each value. */
export function passing<I, O, F, G>(stage: OperatorFunction<I, O>): Operator<I, O, F, G> {
  return operator((upstream, credit) => stage(upstream.open(credit)));
}

/** An RxJS stage under the hold rule: it reads all that it needs, and its result waits for a request. */
export function holding<I, O, F>(stage: OperatorFunction<I, O>): Operator<I, O, F> {
  return operator((upstream, credit) => hold(stage(upstream.open(unlimited(credit))), credit));
}

/** Changes each value, under the pass rule. `start` runs for each subscription. */
export function mapping<I, O, F>(start: () => (value: I) => O): Operator<I, O, F> {
  return (source) => fuse(upstreamOf(source), { isTest: false, start });
}

/** Keeps the values that pass a test, under the refund rule. `start` runs for each subscription. */
export function keeping<T, F>(start: () => (value: T) => unknown): Operator<T, T, F> {
  return (source) => fuse(upstreamOf(source), { isTest: true, start });
}
