import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { scratchFolder } from '../support';
import { node } from '../support/processes';
import { useServer } from '../support/server';

const folder = scratchFolder();
const job = (...args) =>
  node(['build/examples/import-job/main.js', ...args], { env: { ...process.env, INIT_CWD: folder } });

function save(contents) {
  writeFileSync(join(folder, 'my rows.jsonl'), contents);
  return 'my rows.jsonl';
}

function expectRows({ code, stdout, stderr }, rows) {
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout.match(new RegExp(`accepted all ${rows} rows exactly once`, 'g'))).toHaveLength(3);
}

test('it holds four batches at most, and the server takes each row once despite refusals and lost replies', async () => {
  const result = await job('--rows', '20000');
  expectRows(result, '20,000');
  expect(result.stdout).toMatch(/^rx-combine: .* after [1-9]\d* refusals and [1-9]\d* lost replies$/m);
  expect(result.stdout).toMatch(/^rx-combine\/rxjs +20,000 +[\d.]+ s +2,000 +\d+ MB$/m);
  expect(result.stdout).toMatch(/^rx-combine +20,000 +[\d.]+ s +2,000 +\d+ MB\nplain RxJS +20,000 /m);
});

test.each([
  ['blank lines and no final newline', '{"a":1}\r\n\r\n  \r\n[2]\r\nnull', 3],
  ['UTF-16', Buffer.from('\uFEFF"é"\n"ü"\n', 'utf16le'), 2],
  ['gzip', gzipSync('{"a":1}\n'.repeat(3000)), '3,000'],
  ['U+2028 in a string, and rows that are arrays', '["a\u2028b"]\r["c\u2029"]\r', 2],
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
  ['an array on one line', () => [save('[{"a":1},{"a":2}]\n')], /one JSON array, not JSON Lines/],
  ['an array on many lines', () => [save(gzipSync('\n[\n  {"a":1}\n]'))], /one JSON array, not JSON Lines/],
  ['gzip that is cut short', () => [save(gzipSync('1\n2\n3\n').subarray(0, -9))], /cannot be unzipped/],
  ['a bad count', () => ['--rows', 'many'], /--rows must be a whole number/],
])('%s gives one clear line and a non-zero exit', async (_, args, message) => {
  const { code, stderr } = await job(...args());
  expect([code, stderr.trimEnd().split('\n')]).toEqual([1, [expect.stringMatching(message)]]);
});

describe.each(['pipeline', 'plain-rxjs', 'drop-in'])('%s.js', (version) => {
  const attempts = [];
  const server = useServer(({ url, headers }, response) => {
    attempts.push({ key: headers['idempotency-key'], at: Date.now() });
    if (url === '/bad') response.writeHead(400).end();
    else if (attempts.length === 1) response.writeHead(429, { 'retry-after': '1' }).end();
    else response.end('1');
  });
  async function upload(path) {
    const job = { path: join(folder, save('1')), url: server.url + path };
    const program = `
      const { importFile } = await import('./build/examples/import-job/${version}.js');
      await importFile(${JSON.stringify(job)}, { parsed() {} }).forEach(console.log).catch((e) => console.log(e.message));`;
    const { stdout } = await node(['--input-type=module', '-e', program]);
    return [stdout, attempts.splice(0)];
  }

  test('does not retry a 400', async () => {
    expect(await upload('/bad')).toEqual(['The server answered 400\n', [expect.anything()]]);
  });

  test('waits as long as Retry-After says, and sends the same key again', async () => {
    const [stdout, [first, second]] = await upload('/throttled');
    expect([stdout, second.key, second.at - first.at >= 990]).toEqual(['1\n', first.key, true]);
  });
});
