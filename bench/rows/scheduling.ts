import * as C from 'rx-combine';
import * as rx from 'rxjs';
import { allAtOnce, lastOfRxjs, oneAtATime } from '../consumers.js';
import { OURS, type Row } from '../row.js';
import { countTo } from '../sources.js';

export const receiveOn: Row = {
  title: '`receiveOn(DispatchQueue.main)`, 30,000 values, beside `observeOn(asyncScheduler)`',
  size: 30_000,
  targets: { RxJS: 0.1 },
  isInMean: false,
  contenders: {
    [OURS]:
      ({ numbers, fold }) =>
      () =>
        allAtOnce(C.publisher(numbers).pipe(C.receiveOn(C.DispatchQueue.main), C.scan(0, fold))),
    RxJS:
      ({ numbers, fold }) =>
      () =>
        lastOfRxjs(rx.from(numbers).pipe(rx.observeOn(rx.asyncScheduler), rx.scan(fold, 0))),
  },
  paced: {
    size: 1_000_000,
    run: (size) => oneAtATime(C.publisher(countTo(size)).pipe(C.receiveOn(C.DispatchQueue.main))),
  },
};
