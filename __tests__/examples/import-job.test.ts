import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support';
import { node } from '../support/processes';

const folder = scratchFolder();
const job = (...args) =>
  node(['build/examples/import-job/main.js', ...args], { env: { ...process.env, INIT_CWD: folder } });

function save(contents) {
  writeFileSync(join(folder, 'my rows.jsonl'), contents);
  return 'my rows.jsonl';
}

function expectRows({ code, stdout, stderr }, rows) {
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout.match(new RegExp(`accepted all ${rows} rows exactly once`, 'g'))).toHaveLength(2);
}

test('it holds four batches at most, and the server takes each row once despite refusals', async () => {
  const result = await job('--rows', '20000');
  expectRows(result, '20,000');
  expect(result.stdout).toMatch(/^rx-combine: .* after [1-9]\d* retries$/m);
  expect(result.stdout).toMatch(/^rx-combine +20,000 +[\d.]+ s +2,000 +\d+ MB\nplain RxJS +20,000 /m);
});

test.each([
  ['blank lines and no final newline', '{"a":1}\r\n\r\n  \r\n[2]\r\nnull', 3],
  ['UTF-16', Buffer.from('\uFEFF"é"\n"ü"\n', 'utf16le'), 2],
  ['nothing', '', 0],
])("it takes the user's own file with %s", async (_, contents, rows) => expectRows(await job(save(contents)), rows));

test('a legacy encoding fails with the cure, which works', async () => {
  const file = save(Buffer.from('1\n"café"\n', 'latin1'));
  expect((await job(file)).stderr).toMatch(/^Import failed\. Line 2 .*--encoding windows-1252\n$/);
  expectRows(await job(file, '--encoding', 'windows-1252'), 2);
});

test.each([
  ['a missing file', () => ['missing.jsonl'], /no such file: .*missing\.jsonl/],
  ['a folder', () => ['.'], /not a regular file/],
  ['a bad line', () => [save('1\n\n{oops\n4\n')], /Line 3 is not valid JSON/],
  ['a bad count', () => ['--rows', 'many'], /--rows must be a whole number/],
])('%s gives one clear line and a non-zero exit', async (_, args, message) => {
  const { code, stderr } = await job(...args());
  expect([code, stderr.trimEnd().split('\n')]).toEqual([1, [expect.stringMatching(message)]]);
});
