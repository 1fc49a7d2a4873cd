import { collectByTimeOrCount, dataTaskPublisher, decode, DecodingError, encode, filter, flatMap } from 'rx-combine';
import { handleEvents, lines, mapError, type Publisher, retry, tryMap } from 'rx-combine';
import { filePublisher } from 'rx-combine/node';
import { BATCH_SIZE, BATCH_WAIT_MS, type Job, type Meter, RETRIES, RETRY_WAIT_MS, UPLOADS_AT_ONCE } from './job.js';

/** Four uploads ask for four batches, which ask for 2,000 rows, and the file is read that far and no further. */
export function importFile({ path, encoding, url }: Job, meter: Meter): Publisher<number> {
  let line = 0;
  const withLineNumber = (error: Error): Error =>
    error instanceof DecodingError && error.cause instanceof SyntaxError
      ? new Error(`Line ${line} is not valid JSON: ${error.message}`)
      : error;

  return filePublisher(path, { chunkSize: 65_536 }).pipe(
    lines({ encoding }),
    handleEvents({ receiveOutput: () => line++ }),
    filter((text) => text.trim() !== ''),
    decode((data) => ({ line, data })),
    mapError(withLineNumber),
    handleEvents({ receiveOutput: () => meter.parsed() }),
    collectByTimeOrCount(BATCH_WAIT_MS, BATCH_SIZE),
    encode(),
    flatMap((body) => upload(url, body), { maxPublishers: UPLOADS_AT_ONCE }),
  );
}

/** Publishes the number of rows that the server accepted. */
function upload(url: string, body: string): Publisher<number> {
  return dataTaskPublisher(url, { method: 'POST', body }).pipe(
    tryMap(({ data, response }) => {
      if (!response.ok) throw new Error(`The server answered ${response.status}`);
      return data;
    }),
    retry(RETRIES, { delay: RETRY_WAIT_MS }),
    decode(Number),
  );
}
