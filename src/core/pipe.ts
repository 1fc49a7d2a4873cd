import type { Observable } from 'rxjs';
import type { Publisher } from './publisher';

/** One argument of `pipe`. */
type Step<From, To> = (source: From) => To;

/**
 * The type of `Publisher.pipe`, for up to 20 operators. Each step is a plain function, so the result is whatever the
 * last one returns: a `Publisher` with its failure type, a `ConnectablePublisher`, or an `Observable` after a stock RxJS
 * operator.
 */
// prettier-ignore
export interface Pipe<S> extends UnionPipe {
  (): S;
  <A>(a: Step<S, A>): A;
  <A, B>(a: Step<S, A>, b: Step<A, B>): B;
  <A, B, C>(a: Step<S, A>, b: Step<A, B>, c: Step<B, C>): C;
  <A, B, C, D>(a: Step<S, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>): D;
  <A, B, C, D, E>(a: Step<S, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>): E;
  <A, B, C, D, E, F>(a: Step<S, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>): F;
  <A, B, C, D, E, F, G>(
    a: Step<S, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
  ): G;
  <A, B, C, D, E, F, G, H>(
    a: Step<S, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
    h: Step<G, H>,
  ): H;
  <A, B, C, D, E, F, G, H, I>(
    a: Step<S, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
    h: Step<G, H>, i: Step<H, I>,
  ): I;
  <A, B, C, D, E, F, G, H, I, J>(
    a: Step<S, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
    h: Step<G, H>, i: Step<H, I>, j: Step<I, J>,
  ): J;
  <A, B, C, D, E, F, G, H, I, J, K>(
    a: Step<S, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
    h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>,
  ): K;
  <A, B, C, D, E, F, G, H, I, J, K, L>(
    a: Step<S, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
    h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>, l: Step<K, L>,
  ): L;
  <A, B, C, D, E, F, G, H, I, J, K, L, M>(
    a: Step<S, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
    h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>, l: Step<K, L>, m: Step<L, M>,
  ): M;
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N>(
    a: Step<S, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
    h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>, l: Step<K, L>, m: Step<L, M>, n: Step<M, N>,
  ): N;
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O>(
    a: Step<S, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
    h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>, l: Step<K, L>, m: Step<L, M>, n: Step<M, N>,
    o: Step<N, O>,
  ): O;
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P>(
    a: Step<S, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
    h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>, l: Step<K, L>, m: Step<L, M>, n: Step<M, N>,
    o: Step<N, O>, p: Step<O, P>,
  ): P;
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q>(
    a: Step<S, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
    h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>, l: Step<K, L>, m: Step<L, M>, n: Step<M, N>,
    o: Step<N, O>, p: Step<O, P>, q: Step<P, Q>,
  ): Q;
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R>(
    a: Step<S, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
    h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>, l: Step<K, L>, m: Step<L, M>, n: Step<M, N>,
    o: Step<N, O>, p: Step<O, P>, q: Step<P, Q>, r: Step<Q, R>,
  ): R;
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, T>(
    a: Step<S, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
    h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>, l: Step<K, L>, m: Step<L, M>, n: Step<M, N>,
    o: Step<N, O>, p: Step<O, P>, q: Step<P, Q>, r: Step<Q, R>, t: Step<R, T>,
  ): T;
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, T, U>(
    a: Step<S, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>, g: Step<F, G>,
    h: Step<G, H>, i: Step<H, I>, j: Step<I, J>, k: Step<J, K>, l: Step<K, L>, m: Step<L, M>, n: Step<M, N>,
    o: Step<N, O>, p: Step<O, P>, q: Step<P, Q>, r: Step<Q, R>, t: Step<R, T>, u: Step<T, U>,
  ): U;
}

/** What any of a union of publishers publishes. */
export type AnyOutput<U> = U extends Observable<infer Output> ? Output : never;

/** What any of a union of publishers fails with. */
export type AnyFailure<U> = U extends { readonly '~failure'?: [infer Failure] } ? Failure : never;

/** One publisher for a union of them. */
type Joined<U> = Publisher<AnyOutput<U>, AnyFailure<U>>;

/**
 * A last argument that is missing unless `U` is a union, which keeps these signatures out of other calls' errors. It
 * compares for identity, which the compiler can do while type parameters are still open.
 */
export type OnlyFor<U, Whole = U> = U extends unknown
  ? (<X>() => X extends U ? 1 : 2) extends <X>() => X extends Whole ? 1 : 2
    ? [never]
    : []
  : never;

/**
 * `pipe` on `cached ? just(value) : fail(error)`, for up to 8 operators. A union has only the signatures that all its
 * members share, so these name no type of the publisher's.
 */
// prettier-ignore
interface UnionPipe {
  <U, A>(this: U, a: Step<Joined<U>, A>, ...none: OnlyFor<U>): A;
  <U, A, B>(this: U, a: Step<Joined<U>, A>, b: Step<A, B>, ...none: OnlyFor<U>): B;
  <U, A, B, C>(this: U, a: Step<Joined<U>, A>, b: Step<A, B>, c: Step<B, C>, ...none: OnlyFor<U>): C;
  <U, A, B, C, D>(this: U, a: Step<Joined<U>, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, ...none: OnlyFor<U>): D;
  <U, A, B, C, D, E>(
    this: U, a: Step<Joined<U>, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, ...none: OnlyFor<U>
  ): E;
  <U, A, B, C, D, E, F>(
    this: U, a: Step<Joined<U>, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>,
    ...none: OnlyFor<U>
  ): F;
  <U, A, B, C, D, E, F, G>(
    this: U, a: Step<Joined<U>, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>,
    g: Step<F, G>, ...none: OnlyFor<U>
  ): G;
  <U, A, B, C, D, E, F, G, H>(
    this: U, a: Step<Joined<U>, A>, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>, f: Step<E, F>,
    g: Step<F, G>, h: Step<G, H>, ...none: OnlyFor<U>
  ): H;
}
