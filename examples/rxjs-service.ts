// An existing RxJS service gains backpressure by changing three lines.
import { setTimeout as sleep } from 'node:timers/promises';
import { flatMap, publisher, through } from 'rx-combine';
import { bufferCount, concatMap, distinctUntilChanged, from, lastValueFrom, map, type Observable, pipe } from 'rxjs';

let read = 0;
function* readings(): Generator<number> {
  for (read = 1; ; read++) {
    yield read / 2;
    if (read === 10_000) return;
  }
}

// The service's own operators, which do not change.
const toBatches = pipe(map(Math.ceil), distinctUntilChanged(), bufferCount(1000));

async function save(batch: number[]): Promise<void> {
  await sleep(5);
  console.log(`  saved up to ${batch.at(-1)}, with ${read} readings taken`);
}

function before(): Observable<void> {
  return from(readings()).pipe(toBatches, concatMap(save));
}

function after(): Observable<void> {
  return publisher(readings()).pipe(through(toBatches), flatMap(save, { maxPublishers: 1 }));
}

console.log('Before:');
await lastValueFrom(before());
console.log('After:');
await lastValueFrom(after());
