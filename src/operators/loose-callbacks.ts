// A callback that takes `unknown`, such as `isDeepStrictEqual`, says nothing of the values, yet the compiler would take
// an operator's output type from it. These types keep upstream's.

/**
 * The output type of an operator whose upstream publishes `T`, and whose callback takes `V`. That is `V`, unless it is
 * `unknown`. Declare them as `<T extends V, F, V = T>`, so that an inline callback gets its types from upstream.
 *
 * It is for an operator with one signature: a second would make `comparators.map(min)` infer `unknown`. It is a field
 * and not an alias, whose name would reach a user's declaration file, where it cannot be imported.
 */
export interface Kept<T, V> {
  // It picks from a tuple, since with a plain conditional type the compiler would infer `V` from the result's use.
  output: [T & V, V][AreSame<T, V> extends true ? 0 : unknown extends V ? 0 : 1];
}

/** Unlike a plain `extends`, this is settled for a type parameter too, so generic code gets its own type back. */
type AreSame<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

/**
 * A test that is declared to take `unknown`, for an operator that has overloads anyway. Give `V` a default of `never`,
 * so that an inline function goes on to the next overload and gets its parameter type from upstream.
 */
export type LooseTest<V> = ((value: V) => boolean) & OnlyUnknown<V>;

/** Rules out any other `V`. The first test is for `any`, since programs rely on the `any` that such a callback gives. */
type OnlyUnknown<V> = 0 extends 1 & V ? never : unknown extends V ? unknown : never;
