import type { PathLike } from 'node:fs';
import { open, readFile } from 'node:fs/promises';
import { warnOfExtra } from '../diagnostics/arguments';
import { check, isObject, requireCount, requireOptions } from '../support/checks';
import type { Publisher } from '../core/publisher';
import { deferred } from '../publishers/deferred';
import { task } from '../publishers/task';

/** An error from Node's file system, such as the one whose `code` is `'ENOENT'`. */
export interface FileError extends Error {
  code?: string;
  path?: string;
}

// Node refuses, or aborts on, a longer read.
const LARGEST_CHUNK = 2 ** 31 - 1;

/**
 * Publishes a file as one `Uint8Array`, or in chunks of up to `chunkSize` bytes. It fails with Node's own error.
 *
 * Demand: opens the file at the first request, reads one chunk for each, and closes it on cancel.
 *
 * @example
 * const manifest = filePublisher('package.json', { chunkSize: 65_536 }).pipe(lines(), first());
 * for await (const line of manifest.values) console.log(line); // => {
 */
export function filePublisher(
  path: string | URL,
  options: { chunkSize?: number } = {},
): Publisher<Uint8Array, FileError> {
  warnOfExtra('filePublisher', 2, arguments);
  const isPath = typeof path === 'string' || (isObject(path) && ('href' in path || ArrayBuffer.isView(path)));
  check(isPath, 'filePublisher', 'path', 'a string or a file URL', path);
  requireOptions('filePublisher', options, 'chunkSize');
  const { chunkSize } = options;
  if (chunkSize === undefined) return task((signal) => readWhole(path, signal)) as Publisher<Uint8Array, FileError>;

  requireCount('filePublisher', 'chunkSize', chunkSize, 1);
  check(chunkSize <= LARGEST_CHUNK, 'filePublisher', 'chunkSize', `at most ${LARGEST_CHUNK}`, chunkSize, RangeError);
  return deferred(() => readChunks(path, chunkSize)) as Publisher<Uint8Array, FileError>;
}

async function readWhole(path: PathLike, signal: AbortSignal): Promise<Uint8Array> {
  const { buffer, byteOffset, length } = await readFile(path, { signal });
  return new Uint8Array(buffer, byteOffset, length);
}

async function* readChunks(path: PathLike, chunkSize: number): AsyncGenerator<Uint8Array> {
  const file = await open(path);
  try {
    for (;;) {
      const { buffer, bytesRead } = await file.read(new Uint8Array(chunkSize), 0, chunkSize, null);
      if (bytesRead === 0) return;
      yield bytesRead === chunkSize ? buffer : buffer.slice(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}
