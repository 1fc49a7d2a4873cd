import { appendFileSync, createReadStream, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import * as C from 'rx-combine';
import { type FileError, filePublisher } from 'rx-combine/node';
import { oneAtATime } from '../consumers.js';
import { OURS, type Row } from '../row.js';

let folder: string | undefined;

/** A file of `size` lines that average 100 bytes, with some text beyond ASCII. */
function fileOf(size: number): string {
  if (!folder) {
    const made = mkdtempSync(join(tmpdir(), 'rx-combine-bench-'));
    folder = made;
    process.on('exit', () => rmSync(made, { recursive: true }));
  }
  const path = join(folder, `${size}.txt`);
  if (existsSync(path)) return path;
  const block = Array.from({ length: 100 }, (_, i) => `${i === 0 ? 'é' : 'e'.padEnd(i + 50, ' line')}\n`).join('');
  for (let written = 0; written < size; written += 100) appendFileSync(path, block);
  return path;
}

function linesOf(path: string): C.Publisher<string, FileError> {
  return filePublisher(path, { chunkSize: 65_536 }).pipe(C.lines());
}

// Both sides are read with `for await`, so both are paced a line at a time.
async function measure(lines: AsyncIterable<string>, fold: (sum: number, n: number) => number): Promise<number> {
  let sum = 0;
  for await (const line of lines) sum = fold(sum, line.length);
  return sum;
}

export const file: Row = {
  title: '`filePublisher` and `lines` on 100 MB, read with `for await`',
  size: 1_000_000,
  growthFrom: 100_000,
  targets: { 'node:readline': 1 },
  contenders: {
    [OURS]({ size, fold }) {
      const path = fileOf(size);
      return () => measure(linesOf(path).values, fold);
    },
    'node:readline'({ size, fold }) {
      const path = fileOf(size);
      return () => measure(createInterface({ input: createReadStream(path), crlfDelay: Infinity }), fold);
    },
  },
  paced: { size: 1_000_000, run: (size) => oneAtATime(linesOf(fileOf(size))) },
};
