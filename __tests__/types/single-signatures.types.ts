// An operator that has one signature can be an array's callback, and still keeps upstream's type for a loose callback.
import { isDeepStrictEqual } from 'node:util';
import * as C from 'rx-combine';
import * as rx from 'rxjs';
import { numbers, risky, typeOf } from './exactly.js';

type Untyped = ReturnType<typeof JSON.parse>;
type OnNumbers = C.Operator<number, number, unknown>[];

declare const comparators: ((a: number, b: number) => boolean)[];
declare const predicates: ((value: number) => boolean)[];
declare const handlers: { receiveOutput: (value: number) => boolean }[];
typeOf(comparators.map(C.removeDuplicates)).is<OnNumbers>();
typeOf(comparators.map(C.tryRemoveDuplicates)).is<OnNumbers>();
typeOf(comparators.map(C.min)).is<OnNumbers>();
typeOf(comparators.map(C.max)).is<OnNumbers>();
typeOf(comparators.map(C.tryMin)).is<OnNumbers>();
typeOf(comparators.map(C.tryMax)).is<OnNumbers>();
typeOf(predicates.map(C.tryDropWhile)).is<OnNumbers>();
typeOf(handlers.map(C.handleEvents)).is<OnNumbers>();
typeOf(handlers.map(C.breakpoint)).is<OnNumbers>();

declare const isOdd: (value: unknown) => boolean;
declare const optional: C.Publisher<'a' | 'b' | undefined, never>;
typeOf(risky.pipe(C.handleEvents({ receiveOutput: isOdd }))).publishes<number, 'offline'>();
typeOf(risky.pipe(C.breakpoint({ receiveOutput: isOdd }))).publishes<number, 'offline'>();
typeOf(optional.pipe(C.removeDuplicates(isDeepStrictEqual))).publishes<'a' | 'b' | undefined, never>();

// Any other callback that declares its parameters still gives the output its type.
declare const users: C.Publisher<{ id: number; name: string }, never>;
declare const haveSameId: (a: { id: number }, b: { id: number }) => boolean;
declare const parsed: C.Publisher<Untyped, never>;
typeOf(users.pipe(C.removeDuplicates(haveSameId))).publishes<{ id: number }, never>();
typeOf(parsed.pipe(C.removeDuplicates(haveSameId))).publishes<{ id: number }, never>();
typeOf(numbers.pipe(C.removeDuplicates(Object.is))).publishes<Untyped, never>();

// An inline callback gets upstream's type, however wide a type the result is given to.
export const wide: C.Publisher<unknown> = numbers.pipe(C.min((a, b) => a.toFixed() < b.toFixed()));
export const union: rx.Observable<number | string> = rx.of(1).pipe(C.max((a, b) => a.toFixed() < b.toFixed()));

export function inGenericCode<T, F>(source: C.Publisher<T, F>, areEqual: (a: T, b: T) => boolean) {
  typeOf(source.pipe(C.removeDuplicates())).publishes<T, F>();
  typeOf(source.pipe(C.removeDuplicates(areEqual))).publishes<T, F>();
  typeOf(source.pipe(C.handleEvents({ receiveOutput: (value) => areEqual(value, value) }))).publishes<T, F>();
  typeOf(C.removeDuplicates(areEqual)).is<C.Operator<T, T, unknown>>();
  return source.pipe(C.removeDuplicates(isDeepStrictEqual)) satisfies C.Publisher<T, F>;
}
