import { setTimeout as sleep } from 'node:timers/promises';
import { listen, type LocalServer } from '../support/listen.js';
import type { Row } from './job.js';

const RESPONSE_TIME_MS = 20;
const REFUSE_ONE_IN = 10;

/** What the server has accepted. */
export class Ledger {
  rows = 0;
  duplicates = 0;
  refusals = 0;
  /** The sum of the line numbers, which tells two sets of rows of the same size apart. */
  lineSum = 0;
  private seen = new Uint8Array(1024);

  accept({ line }: Row): void {
    if (line >= this.seen.length) {
      const larger = new Uint8Array(line * 2);
      larger.set(this.seen);
      this.seen = larger;
    }
    if (this.seen[line]) this.duplicates++;
    this.seen[line] = 1;
    this.rows++;
    this.lineSum += line;
  }
}

/** A slow server that refuses the first attempt of every tenth batch. */
export function startServer(ledger: Ledger): Promise<LocalServer> {
  const toBeRetried = new Set<number>();
  let batches = 0;
  return listen(async ({ body }) => {
    const rows = JSON.parse(body) as Row[];
    await sleep(RESPONSE_TIME_MS);
    const isRetry = toBeRetried.delete(rows[0].line);
    if (!isRetry && batches++ % REFUSE_ONE_IN === 0) {
      toBeRetried.add(rows[0].line);
      ledger.refusals++;
      return { status: 503 };
    }
    rows.forEach((row) => ledger.accept(row));
    return { json: rows.length };
  });
}
