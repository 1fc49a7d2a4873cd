// A callback that takes `unknown`, such as `isDeepStrictEqual`, says nothing of the values, yet the compiler would take
// an operator's output type from it. An overload with one of these types keeps upstream's. Give `V` a default of `never`
// there, so that an inline function goes on to the next overload and gets its parameter types from upstream.

/** A test of one value, if it is declared to take `unknown`. */
export type LooseTest<V> = ((value: V) => boolean) & OnlyUnknown<V>;

/** A comparison of two values, if it is declared to take `unknown`. */
export type LooseComparison<V> = ((a: V, b: V) => boolean) & OnlyUnknown<V>;

/** Rules out any other `V`. The first test is for `any`, since programs rely on the `any` that such a callback gives. */
type OnlyUnknown<V> = 0 extends 1 & V ? never : unknown extends V ? unknown : never;
