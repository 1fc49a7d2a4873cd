// npm start [-- FILE] [--encoding NAME] [--rows N]
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { refuseJsonArray } from './check-format.js';
import type { Status } from './child.js';
import type { Job } from './job.js';
import { clearProgress, printTable, printVerdict, progress } from './report.js';
import { writeSampleFile } from './sample-file.js';
import { Ledger, startServer } from './server.js';

const VERSIONS = { 'rx-combine': './pipeline.js', 'plain RxJS': './plain-rxjs.js', 'rx-combine/rxjs': './drop-in.js' };

try {
  await main();
} catch (error) {
  clearProgress();
  const { message } = error as Error;
  const hint = message.includes('encoding option') ? '. Here that is: npm start -- FILE --encoding windows-1252' : '';
  console.error(`Import failed. ${message}${hint}`);
  process.exitCode = 1;
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { encoding: { type: 'string' }, rows: { type: 'string' } },
  });
  if (positionals.length + (values.rows ? 1 : 0) > 1) throw new Error('Give one file, or --rows, or neither');
  const path = positionals.length > 0 ? findFile(positionals[0]) : await generateFile(values.rows ?? '500000');
  await refuseJsonArray({ path, encoding: values.encoding });

  const results = new Map<string, Status>();
  const lineSums = new Set<number>();
  for (const [name, version] of Object.entries(VERSIONS)) {
    const ledger = new Ledger();
    using server = await startServer(ledger);
    const status = await runInChild(name, version, { path, encoding: values.encoding, url: server.url });
    if (ledger.rows !== status.parsed || ledger.duplicates > 0) {
      throw new Error(`${name} read ${status.parsed} rows; the server took ${ledger.rows}, ${ledger.duplicates} twice`);
    }
    if (lineSums.add(ledger.lineSum).size > 1) throw new Error('The versions sent different rows');
    printVerdict(name, ledger);
    results.set(name, status);
  }
  printTable(results);
}

function findFile(argument: string): string {
  // npm runs scripts from the package's folder, and keeps the user's own in INIT_CWD.
  const path = resolve(process.env.INIT_CWD ?? '.', argument);
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found) throw new Error(`There is no such file: ${path}`);
  if (!found.isFile()) throw new Error(`This is not a regular file: ${path}`);
  return path;
}

async function generateFile(rows: string): Promise<string> {
  if (!/^\d+$/.test(rows)) throw new Error(`--rows must be a whole number, but got '${rows}'`);
  const folder = mkdtempSync(join(tmpdir(), 'rx-combine-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  process.on('SIGINT', () => process.exit(130));
  console.log(`Generating ${Number(rows).toLocaleString('en-US')} rows`);
  const path = join(folder, 'orders.jsonl');
  await writeSampleFile(path, Number(rows));
  return path;
}

async function runInChild(name: string, version: string, job: Job): Promise<Status> {
  const child = fork(new URL('child.js', import.meta.url), [version, JSON.stringify(job)]);
  const show = progress(name);
  let status: Status | undefined;
  child.on('message', (message: Status) => show((status = message)));
  const [code, signal] = await once(child, 'close');
  clearProgress();
  if (code !== 0 || !status) throw new Error(`The ${name} process ended early (${signal ?? `exit code ${code}`})`);
  if (status.error) throw new Error(status.error);
  return status;
}
