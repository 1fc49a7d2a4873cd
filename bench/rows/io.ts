// Jobs whose steps wait on I/O, where the time depends on how well the stages overlap. Each is written for both entries.
import { Readable } from 'node:stream';
import { setImmediate, setTimeout } from 'node:timers/promises';
import * as C from 'rx-combine';
import * as dropIn from 'rx-combine/rxjs';
import * as rxjs from 'rxjs';
import { allAtOnce, lastOfAsync, lastOfRxjs } from '../consumers.js';
import { OURS, type Row, timedWhole } from '../row.js';
import { countTo } from '../sources.js';

const READ_AHEAD = 16;
const PAGE = 50;
const BATCH = 10;

/** A call that answers with `value` after `ms`. */
type Call = <T>(ms: number, value: T) => Promise<T>;

const timed: Call = (ms, value) => setTimeout(ms, value);
/** For the runs that measure memory, which need many more values. */
const quick: Call = (_, value) => setImmediate(value);

interface Job {
  title: string;
  size: number;
  root(size: number, call: Call): C.Publisher<number>;
  /** `readAhead` is the drop-in's operator, and does nothing in RxJS. */
  rx(rx: typeof rxjs, size: number, call: Call, readAhead: typeof dropIn.readAhead): rxjs.Observable<number>;
  node(size: number, call: Call): Readable;
}

function rowsOf(job: Job): [root: Row, dropIn: Row] {
  const inRoot = (size: number, call: Call): Promise<unknown> => allAtOnce(job.root(size, call));
  const inDropIn = (size: number, call: Call): Promise<unknown> => {
    dropIn.pacing.readAhead = READ_AHEAD;
    const last = lastOfRxjs(job.rx(dropIn, size, call, dropIn.readAhead));
    // The other rows measure the default.
    dropIn.pacing.readAhead = 0;
    return last;
  };
  const rowOf = (title: string, ours: typeof inRoot): Row => ({
    title,
    size: job.size,
    isInMean: false,
    targets: { RxJS: 1.1, 'Readable.map': 1.1 },
    contenders: timedWhole({
      [OURS]: ({ size }) => ours(size, timed),
      RxJS: ({ size }) => lastOfRxjs(job.rx(rxjs, size, timed, () => rxjs.identity)),
      'Readable.map': ({ size }) => lastOfAsync(job.node(size, timed)),
    }),
    paced: { size: 200_000, run: (size) => ours(size, quick) },
  });
  return [rowOf(`I/O: ${job.title}`, inRoot), rowOf(`Drop-in, I/O: ${job.title}`, inDropIn)];
}

export const [stages, dropInStages] = rowsOf({
  title: 'three stages of 5 ms, over 100 ids',
  size: 100,
  root(size, call) {
    const stage = C.asyncMap((id: number) => call(5, id));
    return C.publisher(countTo(size)).pipe(stage, C.readAhead(READ_AHEAD), stage, C.readAhead(READ_AHEAD), stage);
  },
  rx(rx, size, call) {
    const stage = rx.concatMap((id: number) => call(5, id));
    return rx.from(countTo(size)).pipe(stage, stage, stage);
  },
  node(size, call) {
    const stage = (id: number): Promise<number> => call(5, id);
    return Readable.from(countTo(size)).map(stage).map(stage).map(stage);
  },
});

async function* pagesOf(size: number, call: Call): AsyncGenerator<number[]> {
  for (let first = 0; first < size; first += PAGE) {
    const rows = Array.from({ length: PAGE }, (_, i) => first + i);
    yield call(50, rows);
  }
}

export const [paging, dropInPaging] = rowsOf({
  title: 'a generator of 10 pages of 50 rows, 50 ms each, into a save of 1 ms',
  size: 500,
  root: (size, call) =>
    C.publisher(pagesOf(size, call)).pipe(
      C.readAhead(1),
      C.flatMap((rows) => rows, { maxPublishers: 1 }),
      C.asyncMap((row) => call(1, row)),
    ),
  rx: (rx, size, call, readAhead) =>
    rx.from(pagesOf(size, call)).pipe(
      readAhead(1),
      rx.mergeAll(),
      rx.concatMap((row) => call(1, row)),
    ),
  node: (size, call) =>
    Readable.from(pagesOf(size, call))
      .flatMap((rows: number[]) => rows)
      .map((row: number) => call(1, row)),
});

async function* slowRows(size: number, call: Call): AsyncGenerator<number> {
  for (let row = 0; row < size; row++) yield call(1, row);
}

async function* inBatches(rows: AsyncIterable<number>): AsyncGenerator<number[]> {
  let batch: number[] = [];
  for await (const row of rows) {
    batch.push(row);
    if (batch.length < BATCH) continue;
    yield batch;
    batch = [];
  }
}

export const [slowBatches, dropInSlowBatches] = rowsOf({
  title: '400 rows of 1 ms each, in batches of 10, into a save of 12 ms',
  size: 400,
  root: (size, call) =>
    C.publisher(slowRows(size, call)).pipe(
      C.collect(BATCH),
      C.readAhead(READ_AHEAD),
      C.asyncMap((batch) => call(12, batch[0])),
    ),
  rx: (rx, size, call) =>
    rx.from(slowRows(size, call)).pipe(
      rx.bufferCount(BATCH),
      rx.concatMap((batch) => call(12, batch[0])),
    ),
  node: (size, call) => Readable.from(inBatches(slowRows(size, call))).map((batch: number[]) => call(12, batch[0])),
});
