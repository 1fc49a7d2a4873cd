import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { bufferTime, defer, filter, from, map, mergeMap, type Observable, retry, tap } from 'rxjs';
import { BATCH_SIZE, BATCH_WAIT_MS, type Job, type Meter, RETRIES, RETRY_WAIT_MS, UPLOADS_AT_ONCE } from './job.js';

/** The same job in plain RxJS. `mergeMap` cannot slow the file, so it queues every batch that has to wait. */
export function importFile({ path, encoding, url }: Job, meter: Meter): Observable<number> {
  return from(createInterface({ input: Readable.from(readText(path, encoding)), crlfDelay: Infinity })).pipe(
    map((text, index) => ({ text, line: index + 1 })),
    filter(({ text }) => text.trim() !== ''),
    map(({ text, line }) => ({ line, data: JSON.parse(text.replace(/^\uFEFF/, '')) as unknown })),
    tap(() => meter.parsed()),
    bufferTime(BATCH_WAIT_MS, null, BATCH_SIZE),
    filter((batch) => batch.length > 0),
    mergeMap((batch) => upload(url, JSON.stringify(batch)), UPLOADS_AT_ONCE),
  );
}

function upload(url: string, body: string): Observable<number> {
  return defer(async () => {
    const response = await fetch(url, { method: 'POST', body });
    const text = await response.text();
    if (!response.ok) throw new Error(`The server answered ${response.status}`);
    return Number(text);
  }).pipe(retry({ count: RETRIES, delay: RETRY_WAIT_MS }));
}

async function* readText(path: string, encoding = 'utf-8'): AsyncGenerator<string> {
  const marks: Record<string, string | undefined> = { fffe: 'utf-16le', feff: 'utf-16be', efbb: 'utf-8' };
  let decoder: TextDecoder | undefined;
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    decoder ??= new TextDecoder(marks[chunk.toString('hex', 0, 2)] ?? encoding);
    yield decoder.decode(chunk, { stream: true });
  }
}
