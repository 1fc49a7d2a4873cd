import type { Publisher } from '../core/publisher';
import type { Upstream } from '../publishers/input';
import type { Operator as Op } from './operator';

/** Stands for upstream's failure type where `compose` is called with no upstream in sight. */
export interface UpstreamFailure {
  readonly '~upstreamFailure'?: true;
}

/** What `compose` then returns: an operator for any upstream, whose failure takes the place of `UpstreamFailure`. */
export type Composed<Input, Output, Failure, NewFailure> = <F extends Replaced<Failure, unknown>>(
  upstream: Upstream<Input, F>,
) => Publisher<Output, Replaced<NewFailure, F>>;

/** `Failure`, with `F` in place of `UpstreamFailure`. */
type Replaced<Failure, F> = Failure extends unknown ? ('~upstreamFailure' extends keyof Failure ? F : Failure) : never;

/** Rules a signature out unless the context of the call has given `F`. */
type Known<F> = unknown extends F ? never : unknown;

/** The compiler offers `never` for a type that it has nothing to infer from. */
type Given<F> = [F] extends [never] ? UpstreamFailure : F;

/** The type of `compose`. The first eight signatures are for a known upstream, and the others for any. */
// prettier-ignore
export interface Compose {
  <A, B, F, F1>(
    this: Known<F>, a: Op<A, B, F, F1>,
  ): Op<A, B, F, F1>;
  <A, B, C, F, F1, F2>(
    this: Known<F>, a: Op<A, B, F, F1>, b: Op<B, C, F1, F2>,
  ): Op<A, C, F, F2>;
  <A, B, C, D, F, F1, F2, F3>(
    this: Known<F>, a: Op<A, B, F, F1>, b: Op<B, C, F1, F2>, c: Op<C, D, F2, F3>,
  ): Op<A, D, F, F3>;
  <A, B, C, D, E, F, F1, F2, F3, F4>(
    this: Known<F>, a: Op<A, B, F, F1>, b: Op<B, C, F1, F2>, c: Op<C, D, F2, F3>, d: Op<D, E, F3, F4>,
  ): Op<A, E, F, F4>;
  <A, B, C, D, E, H, F, F1, F2, F3, F4, F5>(
    this: Known<F>, a: Op<A, B, F, F1>, b: Op<B, C, F1, F2>, c: Op<C, D, F2, F3>, d: Op<D, E, F3, F4>,
    e: Op<E, H, F4, F5>,
  ): Op<A, H, F, F5>;
  <A, B, C, D, E, H, I, F, F1, F2, F3, F4, F5, F6>(
    this: Known<F>, a: Op<A, B, F, F1>, b: Op<B, C, F1, F2>, c: Op<C, D, F2, F3>, d: Op<D, E, F3, F4>,
    e: Op<E, H, F4, F5>, f: Op<H, I, F5, F6>,
  ): Op<A, I, F, F6>;
  <A, B, C, D, E, H, I, J, F, F1, F2, F3, F4, F5, F6, F7>(
    this: Known<F>, a: Op<A, B, F, F1>, b: Op<B, C, F1, F2>, c: Op<C, D, F2, F3>, d: Op<D, E, F3, F4>,
    e: Op<E, H, F4, F5>, f: Op<H, I, F5, F6>, g: Op<I, J, F6, F7>,
  ): Op<A, J, F, F7>;
  <A, B, C, D, E, H, I, J, K, F, F1, F2, F3, F4, F5, F6, F7, F8>(
    this: Known<F>, a: Op<A, B, F, F1>, b: Op<B, C, F1, F2>, c: Op<C, D, F2, F3>, d: Op<D, E, F3, F4>,
    e: Op<E, H, F4, F5>, f: Op<H, I, F5, F6>, g: Op<I, J, F6, F7>, h: Op<J, K, F7, F8>,
  ): Op<A, K, F, F8>;

  <A, B, F, F1>(
    a: Op<A, B, Given<F>, F1>,
  ): Composed<A, B, F, F1>;
  <A, B, C, F, F1, F2>(
    a: Op<A, B, Given<F>, F1>, b: Op<B, C, F1, F2>,
  ): Composed<A, C, F, F2>;
  <A, B, C, D, F, F1, F2, F3>(
    a: Op<A, B, Given<F>, F1>, b: Op<B, C, F1, F2>, c: Op<C, D, F2, F3>,
  ): Composed<A, D, F, F3>;
  <A, B, C, D, E, F, F1, F2, F3, F4>(
    a: Op<A, B, Given<F>, F1>, b: Op<B, C, F1, F2>, c: Op<C, D, F2, F3>, d: Op<D, E, F3, F4>,
  ): Composed<A, E, F, F4>;
  <A, B, C, D, E, H, F, F1, F2, F3, F4, F5>(
    a: Op<A, B, Given<F>, F1>, b: Op<B, C, F1, F2>, c: Op<C, D, F2, F3>, d: Op<D, E, F3, F4>, e: Op<E, H, F4, F5>,
  ): Composed<A, H, F, F5>;
  <A, B, C, D, E, H, I, F, F1, F2, F3, F4, F5, F6>(
    a: Op<A, B, Given<F>, F1>, b: Op<B, C, F1, F2>, c: Op<C, D, F2, F3>, d: Op<D, E, F3, F4>, e: Op<E, H, F4, F5>,
    f: Op<H, I, F5, F6>,
  ): Composed<A, I, F, F6>;
  <A, B, C, D, E, H, I, J, F, F1, F2, F3, F4, F5, F6, F7>(
    a: Op<A, B, Given<F>, F1>, b: Op<B, C, F1, F2>, c: Op<C, D, F2, F3>, d: Op<D, E, F3, F4>, e: Op<E, H, F4, F5>,
    f: Op<H, I, F5, F6>, g: Op<I, J, F6, F7>,
  ): Composed<A, J, F, F7>;
  <A, B, C, D, E, H, I, J, K, F, F1, F2, F3, F4, F5, F6, F7, F8>(
    a: Op<A, B, Given<F>, F1>, b: Op<B, C, F1, F2>, c: Op<C, D, F2, F3>, d: Op<D, E, F3, F4>, e: Op<E, H, F4, F5>,
    f: Op<H, I, F5, F6>, g: Op<I, J, F6, F7>, h: Op<J, K, F7, F8>,
  ): Composed<A, K, F, F8>;
}
