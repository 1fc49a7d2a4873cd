import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { listen, type LocalServer } from './listen.js';

interface BillingApi extends LocalServer {
  unitsByCustomer: Map<string, number>;
  pauses(): number;
}

const CALLS_BETWEEN_PAUSES = 15;

/** An API that adds up units. After every 15 calls it answers 429 for a second, and it refuses the customer `closed`. */
export async function startBillingApi(): Promise<BillingApi> {
  const unitsByCustomer = new Map<string, number>();
  let [calls, pauses, pausedUntil] = [0, 0, 0];
  const server = await listen(({ body }) => {
    if (calls === CALLS_BETWEEN_PAUSES) {
      calls = 0;
      pauses++;
      pausedUntil = performance.now() + 1000;
    }
    if (performance.now() < pausedUntil) return { status: 429, headers: { 'retry-after': '1' } };
    calls++;
    const { customer, units } = JSON.parse(body) as { customer: string; units: number };
    if (customer === 'closed') return { status: 404, json: 'no such customer' };
    unitsByCustomer.set(customer, (unitsByCustomer.get(customer) ?? 0) + units);
    return {};
  });
  return { ...server, unitsByCustomer, pauses: () => pauses };
}

/** Writes 1,000 lines, a few of them bad, to a file that lasts as long as the process, and returns its path. */
export function writeSampleUsage(): string {
  const customers = ['acme', 'globex', 'initech'];
  const lines = Array.from({ length: 1000 }, (_, i) => JSON.stringify({ customer: customers[i % 3], units: i % 10 }));
  lines[99] = '{"customer":"acme","un';
  lines[199] = '{"customer":"globex","units":"many"}';
  lines[299] = '';
  lines[399] = '{"customer":"closed","units":4}';

  const folder = mkdtempSync(join(tmpdir(), 'rx-combine-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const path = join(folder, 'usage.jsonl');
  writeFileSync(path, `${lines.join('\n')}\n`);
  return path;
}
