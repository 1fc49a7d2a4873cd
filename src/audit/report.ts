import { writeFileSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';
import { printError } from '../register/print';
import type { StepRow } from '../rxjs';
import { originalPlace } from './source-map';
import { formatTable } from './table';

// Read at the start, since the program may change its folder.
const startFolder = process.cwd();

/** Prints the table. With `jsonFile`, writes the rows there too. */
export function report(rows: StepRow[], jsonFile?: string): void {
  const worst = worstOfEachStep(rows.map((row) => ({ ...row, place: shorten(originalPlace(row.place)) })));
  printError(formatTable(worst, process.stderr.columns));
  if (!jsonFile) return;
  // JSON would turn Infinity into null, and leave out undefined.
  const json = worst.map((row) => ({ ...row, limit: row.limit === Infinity ? 'Infinity' : (row.limit ?? null) }));
  try {
    writeFileSync(resolve(startFolder, jsonFile), `${JSON.stringify(json, null, 2)}\n`);
  } catch (error) {
    printError(`rx-combine audit: cannot write RX_COMBINE_AUDIT_JSON. ${(error as Error).message}\n`);
  }
}

function shorten(place: string): string {
  return isAbsolute(place) ? relative(startFolder, place) : place;
}

/** The worst first. Where several processes or test files ran one step, its worst row stands for them all. */
function worstOfEachStep(rows: StepRow[]): StepRow[] {
  const steps = new Map<string, StepRow>();
  const rank = (row: StepRow): number => (row.isPaced ? 2 : Number(row.limit === Infinity));
  rows.sort((a, b) => rank(a) - rank(b) || b.mostWaiting - a.mostWaiting);
  for (const row of rows) {
    const key = `${row.stage} ${row.place}`;
    if (!steps.has(key)) steps.set(key, row);
  }
  return [...steps.values()];
}
