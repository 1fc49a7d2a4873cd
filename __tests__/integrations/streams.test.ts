import { randomBytes } from 'node:crypto';
import * as C from '../../src';
import { writeTo } from '../../src/node';
import { testStreams } from '../node/stream-kinds';
import { boom, ended, failed, finished, range, sleep, until } from '../support';
import { useServer } from '../support/server';
import { load } from './platforms';

describe.each(['readable-stream', 'streamx'])('%s', (name) => testStreams(load(name)));

test('streamx is read until it has closed, and fails with what that throws', async () => {
  const stream = new (load('streamx').Readable)({ destroy: (done) => setTimeout(done, 10, boom) });
  [1, null].forEach((value) => stream.push(value));
  expect(await ended(C.publisher(stream))).toMatchObject({ values: [1], completion: failed(boom) });
});

describe('minipass', () => {
  const { Minipass } = load('minipass');

  test('is read while it is written', async () => {
    const stream = new Minipass({ objectMode: true });
    const [subscriber] = await Promise.all([ended(C.publisher(stream)), writeTo(range(50, 1), stream)]);
    expect(subscriber).toMatchObject({ values: range(50, 1), completion: finished });
  });

  test('keeps an error from before the first subscription', async () => {
    const stream = new Minipass();
    const source = C.publisher(stream);
    stream.destroy(boom);
    await sleep(5);
    expect((await ended(source)).completion).toEqual(failed(boom));
  });
});

describe("behind Express's compression", () => {
  const [large, codes] = [randomBytes(50_000).toString('hex'), []];
  const app = load('express')().use(load('compression')());
  app.get('/parts', async (_, response) => {
    response.type('text');
    for (const part of range(12)) await writeTo([large, `${part}`], response, { end: false });
    await writeTo(['end'], response);
  });
  app.get('/endless', (_, response) => {
    const endless = C.timerPublisher(1)
      .autoconnect()
      .pipe(C.map(() => large));
    writeTo(endless, response.type('text'), { end: false }).catch(({ code }) => codes.push(code));
  });
  const server = useServer(app);

  test.each(['gzip', 'br', 'identity'])('writeTo with end: false settles for %s', async (encoding) => {
    const warn = jest.spyOn(process, 'emitWarning');
    const response = await fetch(`${server.url}/parts`, { headers: { 'accept-encoding': encoding } });
    const isWhole =
      (await response.text()) ===
      `${range(12)
        .map((part) => large + part)
        .join('')}end`;
    expect([isWhole, response.headers.get('content-encoding') ?? 'identity']).toEqual([true, encoding]);
    expect(warn).not.toHaveBeenCalled();
  });

  test('a client that leaves stops the writing', async () => {
    await (await fetch(`${server.url}/endless`)).body.cancel();
    await until(() => codes.length > 0);
    expect(codes).toEqual(['ERR_STREAM_PREMATURE_CLOSE']);
  });
});
