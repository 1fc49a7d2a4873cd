// One or two operators, beside their nearest in RxJS.
import * as C from 'rx-combine';
import * as rx from 'rxjs';
import { besideRxjs } from '../beside-rxjs.js';
import { oneAtATime } from '../consumers.js';
import type { Row, Work } from '../row.js';
import { countTo } from '../sources.js';

const MILLION = { size: 1_000_000, target: 1.25 };

export const recover = besideRxjs(
  { title: '`retry` then `replaceError` over 1,000,000, with no failure', ...MILLION },
  ({ numbers }) => C.publisher(numbers).pipe(C.retry(3), C.replaceError(-1)),
  ({ numbers }) =>
    rx.from(numbers).pipe(
      rx.retry(3),
      rx.catchError(() => rx.of(-1)),
    ),
);

export const through = besideRxjs(
  { title: '`through(pairwise())` over 1,000,000', ...MILLION },
  ({ numbers }) => C.publisher(numbers).pipe(C.through(rx.pairwise())),
  ({ numbers }) => rx.from(numbers).pipe(rx.pairwise()),
);

export const mapObservable = besideRxjs(
  { title: 'Our `map` on a plain Observable of 1,000,000', ...MILLION },
  ({ numbers, change }) => C.publisher(rx.from(numbers).pipe(C.map(change))),
  ({ numbers, change }) => rx.from(numbers).pipe(rx.map(change)),
);

export const handleEvents = besideRxjs(
  { title: '`handleEvents` over 1,000,000, beside `tap`', ...MILLION },
  ({ numbers, change }) => C.publisher(numbers).pipe(C.handleEvents({ receiveOutput: change })),
  ({ numbers, change }) => rx.from(numbers).pipe(rx.tap(change)),
);

/** It stays open, so that the last value comes from the timer on both sides. */
function burst({ numbers }: Work): rx.Observable<number> {
  return new rx.Observable((subscriber) => numbers.forEach((n) => subscriber.next(n)));
}

export const debounce = besideRxjs(
  { title: '`debounce(1)` on a burst of 100,000, beside `debounceTime`', size: 100_000, target: 1.25 },
  (work) => C.publisher(burst(work)).pipe(C.debounce(1), C.first()),
  (work) => burst(work).pipe(rx.debounceTime(1), rx.first()),
);

export const idleTimeout = besideRxjs(
  { title: '`idleTimeout` over 100,000, beside `timeout`', size: 100_000, target: 1, isInMean: false },
  ({ numbers }) => C.publisher(numbers).pipe(C.idleTimeout(60_000)),
  ({ numbers }) => rx.from(numbers).pipe(rx.timeout(60_000)),
);

const inTens = (numbers: C.Publisher<number>): C.Publisher<number[]> => numbers.pipe(C.collect(10));

export const perKey: Row = {
  ...besideRxjs(
    { title: '`perKey` batches of 1,000,000 over 1,000 keys, beside `groupBy`', ...MILLION },
    ({ numbers }) => C.publisher(numbers).pipe(C.perKey((n) => n % 1000, inTens)),
    ({ numbers }) =>
      rx.from(numbers).pipe(
        rx.groupBy((n) => n % 1000),
        rx.mergeMap((group) => group.pipe(rx.bufferCount(10))),
      ),
  ),
  // Every value has a key of its own.
  paced: {
    size: 1_000_000,
    run: (size) => oneAtATime(C.publisher(countTo(size)).pipe(C.perKey(Number, inTens, { maxKeys: 1000 }))),
  },
};
