import * as most from '@most/core';
import * as C from 'rx-combine';
import * as rx from 'rxjs';
import * as wonka from 'wonka';
import { besideRxjs } from '../beside-rxjs.js';
import { allAtOnce, lastOfMost, lastOfRxjs, lastOfWonka, oneAtATime } from '../consumers.js';
import { OURS, type Row } from '../row.js';
import { countTo, mostFromArray } from '../sources.js';

export const flatMap: Row = {
  title: '`flatMap(just, { maxPublishers: 1 })` over 200,000 numbers, beside `concatMap(of)`',
  size: 200_000,
  targets: { RxJS: 1.25 },
  contenders: {
    [OURS]:
      ({ numbers, change }) =>
      () =>
        allAtOnce(C.publisher(numbers).pipe(C.flatMap((n) => C.just(change(n)), { maxPublishers: 1 }))),
    RxJS:
      ({ numbers, change }) =>
      () =>
        lastOfRxjs(rx.from(numbers).pipe(rx.concatMap((n) => rx.of(change(n))))),
    wonka:
      ({ numbers, change }) =>
      () =>
        lastOfWonka(wonka.concatMap((n: number) => wonka.fromValue(change(n)))(wonka.fromArray(numbers))),
  },
  paced: {
    size: 2_000_000,
    run: (size) => oneAtATime(C.publisher(countTo(size)).pipe(C.flatMap(C.just, { maxPublishers: 1 }))),
  },
};

const ONE_AT_A_TIME = { maxPublishers: 1 };

export const flatMapArray = besideRxjs(
  { title: '`flatMap` over 200,000 arrays of 1, beside `concatMap`', size: 200_000, target: 1.25 },
  ({ numbers, change }) => C.publisher(numbers).pipe(C.flatMap((n) => [change(n)], ONE_AT_A_TIME)),
  ({ numbers, change }) => rx.from(numbers).pipe(rx.concatMap((n) => [change(n)])),
);

const PAGE = [...countTo(1000)];

export const flatMapPages = besideRxjs(
  { title: '`flatMap` over 1,000 arrays of 1,000', size: 1000, target: 1.25 },
  ({ numbers }) => C.publisher(numbers).pipe(C.flatMap(() => PAGE, ONE_AT_A_TIME)),
  ({ numbers }) => rx.from(numbers).pipe(rx.concatMap(() => PAGE)),
);

export const flatMapChain = besideRxjs(
  { title: '`flatMap` over 100,000 two-operator inners', size: 100_000, target: 1.25 },
  ({ numbers, keep, change }) =>
    C.publisher(numbers).pipe(C.flatMap((n) => C.just(n).pipe(C.filter(keep), C.map(change)), ONE_AT_A_TIME)),
  ({ numbers, keep, change }) =>
    rx.from(numbers).pipe(rx.concatMap((n) => rx.of(n).pipe(rx.filter(keep), rx.map(change)))),
);

export const flatMapRecover = besideRxjs(
  { title: '`flatMap` over 100,000 inners with `map` and `replaceError`', size: 100_000, target: 1.25 },
  ({ numbers, change }) =>
    C.publisher(numbers).pipe(C.flatMap((n) => C.just(n).pipe(C.map(change), C.replaceError(0)), ONE_AT_A_TIME)),
  ({ numbers, change }) =>
    rx.from(numbers).pipe(
      rx.concatMap((n) =>
        rx.of(n).pipe(
          rx.map(change),
          rx.catchError(() => rx.of(0)),
        ),
      ),
    ),
);

export const merge = besideRxjs(
  { title: '`merge` of two arrays of 500,000', size: 500_000, target: 1.25 },
  ({ numbers }) => C.merge(numbers, numbers),
  ({ numbers }) => rx.merge(numbers, numbers),
);

export const switchToLatest = besideRxjs(
  { title: '`map(just)` and `switchToLatest` over 200,000, beside `switchMap(of)`', size: 200_000, target: 1.25 },
  ({ numbers, change }) =>
    C.publisher(numbers).pipe(
      C.map((n) => C.just(change(n))),
      C.switchToLatest(),
    ),
  ({ numbers, change }) => rx.from(numbers).pipe(rx.switchMap((n) => rx.of(change(n)))),
);

export const switchToChain = besideRxjs(
  { title: 'The same with a two-operator inner, over 100,000', size: 100_000, target: 1.25 },
  ({ numbers, keep, change }) =>
    C.publisher(numbers).pipe(
      C.map((n) => C.just(n).pipe(C.filter(keep), C.map(change))),
      C.switchToLatest(),
    ),
  ({ numbers, keep, change }) =>
    rx.from(numbers).pipe(rx.switchMap((n) => rx.of(n).pipe(rx.filter(keep), rx.map(change)))),
);

export const zip: Row = {
  title: '`zip` of two arrays of 100,000',
  size: 100_000,
  targets: { RxJS: 0.2 },
  isInMean: false,
  contenders: {
    [OURS]:
      ({ numbers }) =>
      () =>
        allAtOnce(C.zip(numbers, numbers)),
    RxJS:
      ({ numbers }) =>
      () =>
        lastOfRxjs(rx.zip(numbers, numbers)),
    '@most/core':
      ({ numbers }) =>
      () =>
        lastOfMost(most.zip((a, b) => [a, b], mostFromArray(numbers), mostFromArray(numbers))),
  },
  paced: { size: 2_000_000, run: (size) => oneAtATime(C.zip(countTo(size), countTo(size))) },
};
