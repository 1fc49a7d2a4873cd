// filter, map and scan in each of the other ways to get backpressure.
import { Readable, Transform, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { ReadableStream, TransformStream, WritableStream } from 'node:stream/web';
import { Effect, Stream } from 'effect';
import * as ixAsync from 'ix/asynciterable';
import * as ixAsyncOperators from 'ix/asynciterable/operators';
import * as ix from 'ix/iterable';
import * as ixOperators from 'ix/iterable/operators';
import * as wonka from 'wonka';
import { lastOfAsync, lastOfWonka } from '../consumers.js';
import type { Contender, Work } from '../row.js';

function asyncGenerators({ numbers, keep, change, fold }: Work): Promise<unknown> {
  return lastOfAsync(scanned(mapped(filtered(each(numbers), keep), change), fold));
}

async function* each(numbers: number[]): AsyncGenerator<number> {
  for (const n of numbers) yield n;
}

async function* filtered(source: AsyncIterable<number>, keep: Work['keep']): AsyncGenerator<number> {
  for await (const n of source) if (keep(n)) yield n;
}

async function* mapped(source: AsyncIterable<number>, change: Work['change']): AsyncGenerator<number> {
  for await (const n of source) yield change(n);
}

async function* scanned(source: AsyncIterable<number>, fold: Work['fold']): AsyncGenerator<number> {
  let sum = 0;
  for await (const n of source) {
    sum = fold(sum, n);
    yield sum;
  }
}

async function nodeStreams({ numbers, keep, change, fold }: Work): Promise<unknown> {
  let sum = 0;
  let last: unknown;
  await pipeline(
    Readable.from(numbers),
    new Transform({ objectMode: true, transform: (n, _, done) => done(null, keep(n) ? n : undefined) }),
    new Transform({ objectMode: true, transform: (n, _, done) => done(null, change(n)) }),
    new Transform({
      objectMode: true,
      transform(n, _, done) {
        sum = fold(sum, n);
        done(null, sum);
      },
    }),
    new Writable({
      objectMode: true,
      write(n, _, done) {
        last = n;
        done();
      },
    }),
  );
  return last;
}

async function webStreams({ numbers, keep, change, fold }: Work): Promise<unknown> {
  let index = 0;
  let sum = 0;
  let last: unknown;
  await new ReadableStream<number>({
    pull: (out) => (index < numbers.length ? out.enqueue(numbers[index++]) : out.close()),
  })
    .pipeThrough(
      new TransformStream({
        transform(n, out) {
          if (keep(n)) out.enqueue(n);
        },
      }),
    )
    .pipeThrough(new TransformStream({ transform: (n, out) => out.enqueue(change(n)) }))
    .pipeThrough(
      new TransformStream({
        transform(n, out) {
          sum = fold(sum, n);
          out.enqueue(sum);
        },
      }),
    )
    .pipeTo(
      new WritableStream({
        write(n) {
          last = n;
        },
      }),
    );
  return last;
}

function ixAsyncIterable({ numbers, keep, change, fold }: Work): Promise<unknown> {
  const { filter, map, scan } = ixAsyncOperators;
  return lastOfAsync(ixAsync.from(numbers).pipe(filter(keep), map(change), scan({ callback: fold, seed: 0 })));
}

function ixIterable({ numbers, keep, change, fold }: Work): unknown {
  const { filter, map, scan } = ixOperators;
  return ix.last(ix.from(numbers).pipe(filter(keep), map(change), scan({ callback: fold, seed: 0 })));
}

/** Effect pulls a chunk at a time, and an array is one chunk unless it is given a `chunkSize`. */
function effect({ numbers, keep, change, fold }: Work, chunkSize?: number): Promise<unknown> {
  return Stream.fromIterable(numbers, { chunkSize }).pipe(
    Stream.filter(keep),
    Stream.map(change),
    Stream.scan(() => 0, fold),
    Stream.runFold(
      () => 0,
      (_, n) => n,
    ),
    Effect.runPromise,
  );
}

function wonkaSource({ numbers, keep, change, fold }: Work): unknown {
  return wonka.pipe(wonka.fromArray(numbers), wonka.filter(keep), wonka.map(change), wonka.scan(fold, 0), lastOfWonka);
}

export const BACKPRESSURE_PEERS: Record<string, Contender> = {
  'async generators': (work) => () => asyncGenerators(work),
  'Node streams': (work) => () => nodeStreams(work),
  'web streams': (work) => () => webStreams(work),
  'IxJS, async': (work) => () => ixAsyncIterable(work),
  'IxJS, sync': (work) => () => ixIterable(work),
  'Effect, chunks of one': (work) => () => effect(work, 1),
  'Effect, one chunk': (work) => () => effect(work),
  wonka: (work) => () => wonkaSource(work),
};
