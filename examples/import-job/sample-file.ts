import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { collect, map, publisher } from 'rx-combine';

/** Writes `count` orders as JSON Lines. Node's `pipeline` sets the pace, through `.values`. */
export async function writeSampleFile(path: string, count: number): Promise<void> {
  const text = publisher(orders(count)).pipe(
    map((order) => `${JSON.stringify(order)}\n`),
    collect(1000),
    map((lines) => lines.join('')),
  );
  await pipeline(text.values, createWriteStream(path));
}

function* orders(count: number): Generator<object> {
  for (let id = 1; id <= count; id++) {
    yield { id, customer: `customer-${id % 9973}`, sku: `SKU-${(id * 7919) % 100_000}`, cents: (id * 37) % 20_000 };
  }
}
