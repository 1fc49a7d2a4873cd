// One audit may span processes, workers and test files. The first makes a folder, and the others leave their rows there.
import { mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { printError } from '../register/print';
import type { StepRow } from '../rxjs';

const inheritedFolder = process.env.RX_COMBINE_AUDIT_PARTS;

/** In the first process, returns a function that ends the collection and gives the others' rows. */
export function collectParts(): (() => StepRow[]) | undefined {
  if (inheritedFolder) return undefined;
  try {
    const folder = mkdtempSync(join(tmpdir(), 'rx-combine-audit-'));
    process.env.RX_COMBINE_AUDIT_PARTS = folder;
    return () => takeParts(folder);
  } catch {
    // On a read-only file system, each process prints a table of its own.
    return () => [];
  }
}

function takeParts(folder: string): StepRow[] {
  // Ctrl+C ends all the processes at once. Moving the folder tells one that comes too late to print its own rows.
  const closed = `${folder}-closed`;
  try {
    renameSync(folder, closed);
    const parts = readdirSync(closed).filter((name) => name.endsWith('.rows'));
    const rows = parts.flatMap((name) => deserialize(readFileSync(join(closed, name))));
    rmSync(closed, { recursive: true, force: true });
    return rows;
  } catch (error) {
    // The program may have cleared the folder or dropped its privileges, and a throw would change its exit code.
    printError(`rx-combine audit: cannot read the rows of other processes. ${(error as Error).message}\n`);
    return [];
  }
}

/** Leaves `rows` for the first process, in place of any that were saved as `id`. Returns false if it cannot. */
export function savePart(id: string, rows: StepRow[]): boolean {
  if (rows.length === 0) return true;
  if (!inheritedFolder) return false;
  const file = join(inheritedFolder, id);
  try {
    // The reader must never see half of a file.
    writeFileSync(file, serialize(rows));
    renameSync(file, `${file}.rows`);
    return true;
  } catch {
    return false;
  }
}
