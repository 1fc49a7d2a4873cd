import * as most from '@most/core';
import * as C from 'rx-combine';
import * as rx from 'rxjs';
import * as wonka from 'wonka';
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

export const flatMapArray: Row = {
  title: 'The same with an array of one as the inner, on both sides',
  size: 200_000,
  targets: {},
  contenders: {
    [OURS]:
      ({ numbers, change }) =>
      () =>
        allAtOnce(C.publisher(numbers).pipe(C.flatMap((n) => [change(n)], { maxPublishers: 1 }))),
    RxJS:
      ({ numbers, change }) =>
      () =>
        lastOfRxjs(rx.from(numbers).pipe(rx.concatMap((n) => [change(n)]))),
  },
};

export const zip: Row = {
  title: '`zip` of two arrays of 100,000',
  size: 100_000,
  targets: { RxJS: 0.2 },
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
