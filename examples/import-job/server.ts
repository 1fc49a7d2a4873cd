import { setTimeout as sleep } from 'node:timers/promises';
import { type Answer, listen, type LocalServer } from '../support/listen.js';
import type { Row } from './job.js';

const RESPONSE_TIME_MS = 20;
const RETRY_AFTER_SECONDS = 1;

/** What the server has accepted. */
export class Ledger {
  rows = 0;
  duplicates = 0;
  refusals = 0;
  lostReplies = 0;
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

/** What goes wrong with the first attempt of the `n`th batch. */
function mishapOf(n: number): 'busy' | 'throttled' | 'lost reply' | undefined {
  if (n % 10 === 0) return 'busy';
  if (n % 1000 === 25) return 'throttled';
  return n % 50 === 3 ? 'lost reply' : undefined;
}

/** A slow server that refuses some batches, and loses its reply to others after it has stored them. */
export function startServer(ledger: Ledger): Promise<LocalServer> {
  /** By idempotency key. */
  const batches = new Map<string, { isStored: boolean; notBefore: number }>();

  return listen(async ({ headers: { 'idempotency-key': key }, body }): Promise<Answer> => {
    if (typeof key !== 'string') return { status: 400 };
    await sleep(RESPONSE_TIME_MS);
    const mishap = batches.has(key) ? undefined : mishapOf(batches.size);
    const batch = batches.get(key) ?? { isStored: false, notBefore: 0 };
    batches.set(key, batch);

    if (mishap === 'throttled') batch.notBefore = Date.now() + RETRY_AFTER_SECONDS * 1000;
    if (mishap === 'busy' || Date.now() < batch.notBefore) {
      ledger.refusals++;
      return mishap === 'busy'
        ? { status: 503 }
        : { status: 429, headers: { 'retry-after': `${RETRY_AFTER_SECONDS}` } };
    }
    const rows = JSON.parse(body) as Row[];
    if (!batch.isStored) rows.forEach((row) => ledger.accept(row));
    batch.isStored = true;
    if (mishap !== 'lost reply') return { json: rows.length };
    ledger.lostReplies++;
    return 'hang up';
  });
}
