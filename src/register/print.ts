import { writeSync } from 'node:fs';

const STDERR = 2;

/** Writes all of `text` before it returns. At exit, `process.stderr` loses whatever does not fit in a pipe. */
export function printError(text: string): void {
  let rest = Buffer.from(text);
  while (rest.length > 0) {
    try {
      rest = rest.subarray(writeSync(STDERR, rest));
    } catch (error) {
      // Any other error means that nobody is reading, which must not fail the program.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}
