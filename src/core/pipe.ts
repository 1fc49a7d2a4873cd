type Step<From, To> = (source: From) => To;

/**
 * The type of `Publisher.pipe`. Each step is a plain function, so the result is whatever the last one returns: a
 * `Publisher` with its failure type, a `ConnectablePublisher`, or an `Observable` after a stock RxJS operator.
 */
// prettier-ignore
export interface Pipe<S> {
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
}
