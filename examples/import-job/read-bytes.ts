import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';

/** The bytes of a file, unzipped if it is gzipped. It goes by the first two bytes, since a name can be wrong. */
export async function* readBytes(path: string): AsyncGenerator<Buffer> {
  if (!(await isGzipped(path))) return yield* createReadStream(path);
  try {
    // A failure of either stream comes out of the last one.
    yield* pipeline(createReadStream(path), createGunzip(), () => {});
  } catch (cause) {
    throw new Error(`The file cannot be unzipped: ${(cause as Error).message}`, { cause });
  }
}

async function isGzipped(path: string): Promise<boolean> {
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(2), 0, 2, 0).finally(() => file.close());
  return buffer.toString('hex') === '1f8b';
}
