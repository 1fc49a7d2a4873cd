// A callback that takes `unknown` leaves the output type as upstream's.
import { isDeepStrictEqual } from 'node:util';
import * as C from 'rx-combine';
import * as rx from 'rxjs';
import { numbers, risky, typeOf } from './exactly.js';

declare const isWanted: (value: unknown) => boolean;
declare const isBefore: (a: unknown, b: unknown) => boolean;

typeOf(risky.pipe(C.removeDuplicates(isDeepStrictEqual))).publishes<number, 'offline'>();
typeOf(risky.pipe(C.min(isBefore), C.max(isBefore))).publishes<number, 'offline'>();
typeOf(risky.pipe(C.filter(isWanted), C.first(isWanted), C.last(isWanted))).publishes<number, 'offline'>();
typeOf(risky.pipe(C.dropWhile(isWanted), C.prefixWhile(isWanted))).publishes<number, 'offline'>();
typeOf(risky.pipe(C.tryRemoveDuplicates(isBefore), C.tryMin(isBefore), C.tryMax(isBefore))).publishes<
  number,
  unknown
>();
typeOf(risky.pipe(C.tryFilter(isWanted), C.tryFirst(isWanted), C.tryLast(isWanted))).publishes<number, unknown>();
typeOf(risky.pipe(C.tryDropWhile(isWanted), C.tryPrefixWhile(isWanted))).publishes<number, unknown>();
typeOf(risky.pipe(C.filter((value: unknown) => value !== 0))).publishes<number, 'offline'>();
typeOf(rx.of(1).pipe(C.removeDuplicates(isDeepStrictEqual))).is<rx.Observable<number>>();
export const distinct = <T, F>(): C.Operator<T, T, F> => C.removeDuplicates(isDeepStrictEqual);
const composed = C.compose(
  C.map((n: number) => [n]),
  C.removeDuplicates(isDeepStrictEqual),
);
typeOf(risky.pipe(composed)).publishes<number[], 'offline'>();

// Every other callback infers what it always has.
declare const isText: (value: unknown) => value is string;
declare const untyped: (a: ReturnType<typeof JSON.parse>) => boolean;
declare const generic: <T>(a: T, b: T) => boolean;
typeOf(C.publisher([1, 'a']).pipe(C.filter(isText))).publishes<string, never>();
typeOf(numbers.pipe(C.filter(untyped))).publishes<ReturnType<typeof JSON.parse>, never>();
typeOf(numbers.pipe(C.removeDuplicates(generic))).publishes<number, never>();
typeOf(numbers.pipe(C.removeDuplicates((a, b) => a.toFixed() === b.toFixed()))).publishes<number, never>();
typeOf(numbers.pipe(C.filter(() => true))).publishes<number, never>();
typeOf(C.max((a: string, b: string) => a < b)).is<C.Operator<string, string, unknown>>();
typeOf(C.min<number, never>((a, b) => a < b)).is<C.Operator<number, number, never>>();
// @ts-expect-error: it compares strings
numbers.pipe(C.removeDuplicates((a: string, b: string) => a === b));
