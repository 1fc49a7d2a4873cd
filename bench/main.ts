// npm run bench [-- [--alone | --growth] ROW ...]: each row's time beside its peers' and its target, in one process or
// in one each, or how it grows with its input.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { OURS } from './row.js';
import { ROWS } from './rows/index.js';
import type { Timings } from './time.js';

type Peak = { size: number; megabytes: number } | null;

const MOST_GROWTH = 12;
const MOST_MEAN_RATIO = 1;

const options = { alone: { type: 'boolean' }, growth: { type: 'boolean' } } as const;
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const names = positionals.length > 0 ? positionals : Object.keys(ROWS);
const unknown = names.find((name) => !Object.hasOwn(ROWS, name));
if (unknown) {
  console.error(`There is no row named '${unknown}'. The rows are: ${Object.keys(ROWS).join(', ')}`);
  process.exit(1);
}

console.log(`Node ${process.versions.node} on ${process.platform}, ${cpus().length} cores of ${cpus()[0].model}\n`);
if (values.growth) printGrowth();
else printSpeeds();

function printSpeeds(): void {
  printHeader('Work', 'Ours', 'Peer', 'Its time', 'Ours ÷ peer', 'Target');
  const timings = values.alone
    ? names.flatMap((name) => measure<Timings[]>('alone', name))
    : measure<Timings[]>('together', ...names);
  timings.forEach(printSpeed);
  const ratios = timings.flatMap(({ medians, isInMean = true }) =>
    medians.RxJS && isInMean ? medians[OURS] / medians.RxJS : [],
  );
  if (ratios.length < 2) return;
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  console.log(`\nGeometric mean of ${ratios.length} rows beside RxJS: ${mean.toFixed(2)}`);
  console.log(`Target: ${verdictOn(mean, MOST_MEAN_RATIO)}`);
}

function printGrowth(): void {
  printHeader('Work', 'Time at ten times the input', 'Peak memory under bounded demand');
  for (const name of names) {
    const { title, growth } = measure<{ title: string; growth: number }>('growth', name);
    const peaks = ['1', '10'].flatMap((factor) => measure<Peak>('memory', name, factor) ?? []);
    const memory = peaks.map(({ size, megabytes }) => `${megabytes.toFixed(0)} MB at ${size / 1e6} million`);
    printRow(title, `${growth.toFixed(1)} ×${growth > MOST_GROWTH ? ', **missed**' : ''}`, memory.join(', '));
  }
}

function verdictOn(ratio: number, target: number | undefined): string {
  return target === undefined ? '' : `${target}, ${ratio <= target ? 'met' : '**missed**'}`;
}

function measure<T>(...args: string[]): T {
  const child = fileURLToPath(new URL('child.js', import.meta.url));
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', child, ...args], { encoding: 'utf8' })) as T;
}

function printSpeed(timings: Timings): void {
  const { [OURS]: ours, ...peers } = timings.medians;
  Object.entries(peers).forEach(([peer, theirs], i) => {
    const ratio = ours / theirs;
    const verdict = verdictOn(ratio, timings.targets[peer]);
    const work = i === 0 ? [timings.title, milliseconds(ours)] : ['', ''];
    printRow(...work, peer, milliseconds(theirs), ratio.toPrecision(ratio < 1 ? 2 : 3), verdict);
  });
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
