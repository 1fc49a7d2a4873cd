import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range, scratchFolder } from '../support';
import { node } from '../support/processes';

const folder = scratchFolder();
const run = (...args) => node(['build/examples/run.js', 'meter-usage', ...args]);
const usage = (customer, units) => JSON.stringify({ customer, units });
const skippedIn = (stdout) => [...stdout.matchAll(/^skipped line (\d+)/gm)].map(([, line]) => Number(line));
const owedIn = (stdout) =>
  Object.fromEntries([...stdout.matchAll(/^(.+) owes for (\d+)/gm)].map(([, name, units]) => [name, +units]));

function runOn(contents) {
  const path = join(folder, 'usage.jsonl');
  writeFileSync(path, contents);
  return run(path);
}

test('it meters its own sample', async () => {
  const { code, stdout, stderr } = await run();
  expect([code, stderr, skippedIn(stdout)]).toEqual([0, '', [100, 200]]);
  expect(stdout).toMatch(/\nlines: 996 billed, 1 refused, 2 bad, 1 blank\n.* pause: 1\n$/);
});

test('every line is billed once, set aside, named as bad or blank, through two pauses', async () => {
  const FAULTS = ['{"customer":"c1","units":', usage('c1', -1), usage('c1', '2'), usage('', 1), 'null', 'total: 7'];
  const [owed, bad] = [{}, []];
  const counts = { billed: 0, refused: 0, blank: 0 };
  const lines = range(1700, 1).map((line) => {
    if (line % 37 === 0) return FAULTS[bad.push(line) % FAULTS.length];
    if (line % 101 === 0) {
      counts.blank++;
      return ' ';
    }
    const customer = line % 13 === 0 ? 'closed' : `c${(line * line) % 11}`;
    counts[customer === 'closed' ? 'refused' : 'billed']++;
    if (customer !== 'closed') owed[customer] = (owed[customer] ?? 0) + line;
    return usage(customer, line);
  });

  const { code, stdout, stderr } = await runOn(`\uFEFF${lines.join('\r\n')}`);
  expect([code, stderr, skippedIn(stdout), owedIn(stdout)]).toEqual([0, '', bad, owed]);
  expect(stdout).toContain(
    `lines: ${counts.billed} billed, ${counts.refused} refused, ${bad.length} bad, ${counts.blank} blank\n`,
  );
  expect(stdout).toMatch(/pause: 2\n$/);
});

test('a file that cannot be read to its end has every line before that billed', async () => {
  const text = [usage('a', 1), usage('b', 2), usage('a', 3), usage('café', 4), usage('b', 5)].join('\n');
  const { code, stdout, stderr } = await runOn(Buffer.from(text, 'latin1'));
  expect([code, owedIn(stdout)]).toEqual([1, { a: 4, b: 2 }]);
  expect(stderr).toMatch(/^The rest of the file was not read\. Line 4 cannot be read as utf-8/);
});

test('two spellings of one name are one customer', async () => {
  const { stdout } = await runOn([usage('Zo\u00eb', 1), usage(' Zoe\u0308', 2)].join('\n'));
  expect(owedIn(stdout)).toEqual({ 'Zo\u00eb': 3 });
});

test('a JSON array is refused whole', async () => {
  const { code, stdout, stderr } = await runOn(`[\n${usage('a', 1)},\n${usage('a', 2)}\n]`);
  expect([code, owedIn(stdout), stderr]).toEqual([1, {}, expect.stringContaining('Save it as JSON Lines')]);
});
