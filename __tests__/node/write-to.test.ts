import { once } from 'node:events';
import { createWriteStream, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { PassThrough, Writable } from 'node:stream';
import { publisher, record } from '../../src';
import { writeTo } from '../../src/node';
import { TestPublisher } from '../../src/testing';
import { boom, failed, naturals, range, scratchFolder, sleep, until } from '../support';
import { useServer } from '../support/server';

const folder = scratchFolder();
const stalled = () => new Writable({ objectMode: true, highWaterMark: 4, write() {} });

test('it resolves once a file is flushed, and with end: false leaves it open and without listeners', async () => {
  const path = join(folder, 'out.txt');
  const file = createWriteStream(path, { highWaterMark: 8 });
  for (const n of range(20)) await writeTo([`${n % 10}`], file, { end: false });
  expect([readFileSync(path, 'utf8'), file.writableEnded, file.listenerCount('error')]).toEqual([
    '0123456789'.repeat(2),
    false,
    0,
  ]);
  await writeTo(
    range(100).map(() => 'x'),
    file,
  );
  expect([readFileSync(path, 'utf8').length, file.closed]).toEqual([120, true]);
});

test('it is paced by the stream, and a signal stops it', async () => {
  const [source, stream, abort] = [naturals(), stalled(), new AbortController()];
  const writing = writeTo(source, stream, { signal: abort.signal });
  await sleep(10);
  abort.abort('enough');
  await expect(writing).rejects.toMatchObject({ name: 'AbortError', code: 'ABORT_ERR', cause: 'enough' });
  expect([source.read, source.closed, stream.destroyed]).toEqual([4, 1, true]);
});

test.each([true, false])("with end: %s, the source's failure rejects, and destroys the stream or not", async (end) => {
  const stream = new PassThrough();
  await expect(writeTo(record(['a'], failed(boom)), stream, { end })).rejects.toBe(boom);
  expect(stream.destroyed).toBe(end);
});

describe.each([true, false])('with end: %s, it rejects', (end) => {
  test.each([
    ['a file that cannot be opened', () => createWriteStream(join(folder, 'no/such')), 'a', 'ENOENT'],
    ['a stream that was destroyed', () => new PassThrough().destroy(), 'a', 'ERR_STREAM_PREMATURE_CLOSE'],
    ['a stream that was ended', () => new PassThrough().end(), 'a', 'ERR_STREAM_PREMATURE_CLOSE'],
    ['a value that is not a chunk', () => new PassThrough(), 1, 'ERR_INVALID_ARG_TYPE'],
    ['a null', stalled, null, 'ERR_STREAM_NULL_VALUES'],
  ])('for %s', (_, create, value, code) => expect(writeTo([value], create(), { end })).rejects.toMatchObject({ code }));

  test('when something else ends the stream first', async () => {
    const stream = new PassThrough();
    const writing = writeTo(new TestPublisher(), stream, { end });
    stream.end();
    await expect(writing).rejects.toMatchObject({ code: 'ERR_STREAM_PREMATURE_CLOSE' });
  });
});

test("it waits for the source's finally", async () => {
  let closed = false;
  async function* rows() {
    try {
      for (;;) yield 1;
    } finally {
      closed = await sleep(10).then(() => true);
    }
  }
  await expect(writeTo(publisher(rows()), stalled(), { signal: AbortSignal.timeout(5) })).rejects.toThrow(/aborted/);
  expect(closed).toBe(true);
});

describe('to an HTTP response', () => {
  const [topic, codes] = [new TestPublisher(), []];
  const server = useServer(async ({ url }, response) => {
    response.flushHeaders();
    if (url === '/late') await once(response, 'close');
    writeTo(topic, response).catch(({ code }) => codes.push(code));
  });

  test.each(['/', '/late'])('a client that leaves %s cancels a quiet source', async (path) => {
    const [response] = await once(get(server.url + path), 'response');
    response.destroy();
    await until(() => codes.length > 0);
    expect([codes.splice(0), topic.demands]).toEqual([['ERR_STREAM_PREMATURE_CLOSE'], []]);
  });
});
