import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support';
import { node } from '../support/processes';

// These have tests of their own.
const APART = ['browser', 'etl', 'meter-usage', 'queue-worker', 'react'];
const names = readdirSync(join(root, 'examples'))
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.replace(/\.ts$/, ''))
  .filter((name) => !['run', ...APART].includes(name));
const example = (...args) => node(['build/examples/run.js', ...args]);

/** In an expected output, `…` stands for a part of a line that depends on the real clock. */
function expected(name) {
  const text = readFileSync(join(__dirname, 'output', `${name}.txt`), 'utf8');
  const escaped = text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
  return text.includes('…') ? expect.stringMatching(`^${escaped.replaceAll('…', '.*')}$`) : text;
}

test.each(names)('%s prints what it should, and exits by itself', async (name) => {
  const result = await example(name);
  expect(result).toEqual({ code: 0, stdout: expected(name), stderr: '' });
  if (name === 'worker') {
    const [first, , last] = result.stdout.match(/\d+(?= times)/g).map(Number);
    expect(last).toBeGreaterThan(first);
  }
});

test('with no name, each is listed with its summary', async () => {
  const { code, stdout } = await example();
  expect([code, stdout.match(/(?<=^ {2})\S+(?= +\w.{20})/gm).sort()]).toEqual([0, [...names, ...APART].sort()]);
});

test('an unknown name is an error', async () => {
  expect(await example('nope')).toMatchObject({ code: 1, stderr: "There is no example named 'nope'.\n" });
});
