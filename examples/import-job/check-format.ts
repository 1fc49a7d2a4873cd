import { collect, DecodingError, filter, lines, map, prefix, publisher } from 'rx-combine';
import { firstValueFrom } from 'rxjs';
import type { Job } from './job.js';
import { readBytes } from './read-bytes.js';

const ADVICE = `JSON Lines has one value on each line. To convert it: jq -c '.[]' FILE > rows.jsonl`;

/** A file that is one JSON array would fail at its first line, or worse, be imported as one row. */
export async function refuseJsonArray({ path, encoding }: Omit<Job, 'url'>): Promise<void> {
  const head = publisher(readBytes(path)).pipe(
    lines({ encoding }),
    map((line) => line.trim()),
    filter(Boolean),
    prefix(2),
    collect(),
  );
  const [first, second] = await firstValueFrom(head).catch((error: Error) => {
    const isOneLongLine = error instanceof DecodingError && error.message.startsWith('Line 1 is longer');
    throw isOneLongLine ? new Error(`${error.message}. Is the file one JSON array? ${ADVICE}`) : error;
  });
  if (first?.startsWith('[') && (second === undefined || !isJson(first))) {
    throw new Error(`The file is one JSON array, not JSON Lines. ${ADVICE}`);
  }
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
