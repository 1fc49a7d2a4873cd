// npm run bench [-- ROW ...]: prints the tables of docs/performance.md.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { OURS } from './row.js';
import { ROWS } from './rows/index.js';
import type { Timings } from './time.js';

type Peak = { size: number; megabytes: number } | null;

const MOST_GROWTH = 12;

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ROWS);
const unknown = names.find((name) => !Object.hasOwn(ROWS, name));
if (unknown) {
  console.error(`There is no row named '${unknown}'. The rows are: ${Object.keys(ROWS).join(', ')}`);
  process.exit(1);
}

console.log(`Node ${process.versions.node} on ${process.platform}, ${cpus().length} cores of ${cpus()[0].model}\n`);
printHeader('Work', 'Ours', 'Peer', 'Its time', 'Ours ÷ peer', 'Target');
const timings = names.map((name) => printSpeed(measure<Timings>('time', name)));

console.log();
printHeader('Work', 'Time at ten times the input', 'Peak memory under bounded demand');
names.forEach((name, i) => {
  const { title, growth } = timings[i];
  const peaks = ['1', '10'].flatMap((factor) => measure<Peak>('memory', name, factor) ?? []);
  const memory = peaks.map(({ size, megabytes }) => `${megabytes.toFixed(0)} MB at ${size / 1e6} million`);
  printRow(title, `${growth.toFixed(1)} ×${growth > MOST_GROWTH ? ', **missed**' : ''}`, memory.join(', '));
});

function measure<T>(...args: string[]): T {
  const child = fileURLToPath(new URL('child.js', import.meta.url));
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', child, ...args], { encoding: 'utf8' })) as T;
}

function printSpeed(timings: Timings): Timings {
  const { [OURS]: ours, ...peers } = timings.medians;
  Object.entries(peers).forEach(([peer, theirs], i) => {
    const ratio = ours / theirs;
    const target = timings.targets[peer];
    const verdict = target === undefined ? '' : `${target}, ${ratio <= target ? 'met' : '**missed**'}`;
    const work = i === 0 ? [timings.title, milliseconds(ours)] : ['', ''];
    printRow(...work, peer, milliseconds(theirs), ratio.toPrecision(ratio < 1 ? 2 : 3), verdict);
  });
  return timings;
}

function milliseconds(ms: number): string {
  return `${ms.toLocaleString('en-US', { maximumSignificantDigits: 3 })} ms`;
}

function printHeader(...cells: string[]): void {
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}

function printRow(...cells: string[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}
