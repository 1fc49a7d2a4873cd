// Promises, channels and fan-out, beside what a Node program would use for each.
import { once } from 'node:events';
import { PassThrough, Readable } from 'node:stream';
import { ReadableStream } from 'node:stream/web';
import { pMapIterable } from 'p-map';
import * as C from 'rx-combine';
import { lastOfAsync } from '../consumers.js';
import { OURS, type Row, timedWhole, type Work } from '../row.js';
import { countSlowlyTo, countTo } from '../sources.js';

const AT_ONCE = 8;

/** Unordered results have no last value to agree on. */
async function sumOf(source: AsyncIterable<number>): Promise<number> {
  let sum = 0;
  for await (const n of source) sum += n;
  return sum;
}

export const flatMapAsync: Row = {
  title: '`flatMap(async)`, eight at a time, 100,000 from an async generator to `for await`',
  size: 100_000,
  targets: { 'p-map': 1 },
  contenders: timedWhole({
    [OURS]: ({ size, change }) =>
      sumOf(C.publisher(countSlowlyTo(size)).pipe(C.flatMap(async (n) => change(n), { maxPublishers: AT_ONCE }))),
    'p-map': ({ size, change }) =>
      sumOf(pMapIterable(countSlowlyTo(size), async (n) => change(n), { concurrency: AT_ONCE })),
  }),
};

function mapInOrder(size: number, work: (n: number, signal: AbortSignal) => Promise<number>): Promise<unknown> {
  return lastOfAsync(C.publisher(countSlowlyTo(size)).pipe(C.asyncMap(work, { concurrency: AT_ONCE })));
}

export const asyncMap: Row = {
  title: 'The same with `asyncMap`, in order',
  size: 100_000,
  targets: { '`Readable.map`': 0.75 },
  contenders: timedWhole({
    [OURS]: ({ size, change }) => mapInOrder(size, async (n) => change(n)),
    '`Readable.map`': ({ size, change }) =>
      lastOfAsync(Readable.from(countSlowlyTo(size)).map(async (n) => change(n), { concurrency: AT_ONCE })),
  }),
  paced: { size: 500_000, run: (size) => mapInOrder(size, async (n) => n) },
};

export const asyncMapSignal: Row = {
  title: 'The same with a callback that takes the signal',
  size: 100_000,
  targets: { '`Readable.map`': 1 },
  contenders: timedWhole({
    [OURS]: ({ size, change }) => mapInOrder(size, async (n, signal) => (signal.aborted ? -1 : change(n))),
    '`Readable.map`': ({ size, change }) =>
      lastOfAsync(
        Readable.from(countSlowlyTo(size)).map(async (n, options) => (options?.signal?.aborted ? -1 : change(n)), {
          concurrency: AT_ONCE,
        }),
      ),
  }),
};

async function throughChannel({ size }: Pick<Work, 'size'>): Promise<unknown> {
  const channel = new C.Channel<number>({ size: 16 });
  const last = lastOfAsync(channel);
  for (let n = 0; n < size; n++) await channel.send(n);
  channel.sendCompletion(C.Completion.finished);
  return last;
}

async function throughStream({ size }: Work): Promise<unknown> {
  const stream = new PassThrough({ objectMode: true, highWaterMark: 16 });
  const last = lastOfAsync(stream);
  for (let n = 0; n < size; n++) if (!stream.write(n)) await once(stream, 'drain');
  stream.end();
  return last;
}

export const channel: Row = {
  title: '`Channel` of 16, one sender and one `for await`, 200,000 values',
  size: 200_000,
  targets: { '`PassThrough`': 1 },
  contenders: timedWhole({ [OURS]: throughChannel, '`PassThrough`': throughStream }),
  paced: { size: 1_000_000, run: (size) => throughChannel({ size }) },
};

function broadcastToTwo(size: number): Promise<unknown> {
  const shared = C.publisher(countTo(size)).pipe(C.broadcast({ subscribers: 2 }));
  return Promise.all([shared, shared].map(lastOfAsync));
}

function teeToTwo(size: number): Promise<unknown> {
  let n = 0;
  const stream = new ReadableStream<number>({ pull: (out) => (n < size ? out.enqueue(n++) : out.close()) });
  return Promise.all(stream.tee().map(lastOfAsync));
}

export const broadcast: Row = {
  title: '`broadcast` to two `for await` loops, 100,000 values',
  size: 100_000,
  targets: { '`tee`': 0.25 },
  contenders: timedWhole({
    [OURS]: ({ size }) => broadcastToTwo(size),
    '`tee`': ({ size }) => teeToTwo(size),
  }),
  paced: { size: 1_000_000, run: broadcastToTwo },
};
