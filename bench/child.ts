// Takes one measurement and prints it as JSON: `together ROW...`, `alone ROW`, `growth ROW` or `memory ROW FACTOR`.
import { ROWS } from './rows/index.js';
import type { Timings } from './time.js';

const [kind, ...args] = process.argv.slice(2);
console.log(JSON.stringify(await (kind === 'memory' ? peakOf(args[0], Number(args[1])) : timesOf(args))));

async function timesOf(names: string[]): Promise<unknown> {
  const { growthOf, time, warmUp } = await import('./time.js');
  if (kind === 'growth') return growthOf(await ROWS[names[0]]());
  // An application uses many operators, so the engine cannot fit the code that they share to any one of them.
  for (const name of kind === 'together' ? Object.keys(ROWS) : names) await warmUp(await ROWS[name]());
  const timings: Timings[] = [];
  for (const name of names) timings.push(await time(await ROWS[name]()));
  return timings;
}

async function peakOf(name: string, factor: number): Promise<unknown> {
  const { paced } = await ROWS[name]();
  if (!paced) return null;
  await paced.run(paced.size * factor);
  return { size: paced.size * factor, megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 };
}
