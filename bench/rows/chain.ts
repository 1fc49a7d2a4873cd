// filter, map and scan: with unlimited demand, one value at a time, and under `for await`.
import * as most from '@most/core';
import * as C from 'rx-combine';
import * as rx from 'rxjs';
import { type Callbacks, MEASURED } from '../callbacks.js';
import { allAtOnce, lastOfAsync, lastOfMost, lastOfRxjs, oneAtATime } from '../consumers.js';
import { type Contender, OURS, type Row } from '../row.js';
import { countTo, mostFromArray } from '../sources.js';
import { BACKPRESSURE_PEERS } from './chain-peers.js';

function ours(numbers: Iterable<number>, { keep, change, fold }: Callbacks): C.Publisher<number, never> {
  return C.publisher(numbers).pipe(C.filter(keep), C.map(change), C.scan(0, fold));
}

const RxJS: Contender =
  ({ numbers, keep, change, fold }) =>
  () =>
    lastOfRxjs(rx.from(numbers).pipe(rx.filter(keep), rx.map(change), rx.scan(fold, 0)));

export const unlimited: Row = {
  title: 'filter, map, scan over 1,000,000 numbers, unlimited demand',
  size: 1_000_000,
  targets: { RxJS: 1 },
  contenders: {
    [OURS]: (work) => () => allAtOnce(ours(work.numbers, work)),
    RxJS,
    '@most/core':
      ({ numbers, keep, change, fold }) =>
      () =>
        lastOfMost(most.scan(fold, 0, most.map(change, most.filter(keep, mostFromArray(numbers))))),
    'plain loop':
      ({ numbers, keep, change, fold }) =>
      () => {
        let sum = 0;
        for (let i = 0; i < numbers.length; i++) if (keep(numbers[i])) sum = fold(sum, change(numbers[i]));
        return sum;
      },
  },
};

export const single: Row = {
  title: 'The same, requested one value at a time',
  size: 1_000_000,
  targets: {
    RxJS: 1.25,
    ...Object.fromEntries(Object.keys(BACKPRESSURE_PEERS).map((name) => [name, 1])),
    'async generators': 1 / 8,
  },
  contenders: { [OURS]: (work) => () => oneAtATime(ours(work.numbers, work)), RxJS, ...BACKPRESSURE_PEERS },
  paced: { size: 5_000_000, run: (size) => oneAtATime(ours(countTo(size), MEASURED)) },
};

export const values: Row = {
  title: '`for await` over `.values` with three operators, 1,000,000 numbers',
  size: 1_000_000,
  targets: { 'async generators': 1 },
  contenders: {
    [OURS]: (work) => () => lastOfAsync(ours(work.numbers, work).values),
    'async generators': BACKPRESSURE_PEERS['async generators'],
  },
  paced: { size: 5_000_000, run: (size) => lastOfAsync(ours(countTo(size), MEASURED).values) },
};
