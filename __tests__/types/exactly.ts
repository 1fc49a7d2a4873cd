import type { Publisher } from 'rx-combine';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Verdict<Actual, Expected> = Same<Actual, Expected> extends true ? [] : [mismatch: Actual];

/** `typeOf(value).is<T>()` compiles only when the type is exactly `T`. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...verdict: Verdict<Actual, Expected>): void;
  publishes<Output, Failure>(
    ...verdict: Actual extends Publisher<infer O, infer F> ? [...Verdict<O, Output>, ...Verdict<F, Failure>] : [never]
  ): void;
};

export declare const numbers: Publisher<number, never>;
export declare const risky: Publisher<number, 'offline'>;
export declare const words: Publisher<string, 'busy'>;
