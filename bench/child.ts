// Takes one measurement in a process of its own, and prints it as JSON: `time ROW`, `growth ROW` or `memory ROW FACTOR`.
import { ROWS } from './rows/index.js';

const [kind, name, factor] = process.argv.slice(2);
const row = await ROWS[name]();

if (kind !== 'memory') {
  const { growthOf, time } = await import('./time.js');
  console.log(JSON.stringify(await (kind === 'time' ? time(row) : growthOf(row))));
} else if (row.paced) {
  const size = row.paced.size * Number(factor);
  await row.paced.run(size);
  console.log(JSON.stringify({ size, megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 }));
} else {
  console.log('null');
}
