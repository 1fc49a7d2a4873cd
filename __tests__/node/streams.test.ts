import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { createInterface } from 'node:readline';
import * as streams from 'node:stream';
import { text } from 'node:stream/consumers';
import * as C from '../../src';
import { writeTo } from '../../src/node';
import { boom, ended, failed, sleep, watch } from '../support';
import { testStreams } from './stream-kinds';

describe("Node's streams", () => testStreams(streams));

// The shape of readable-stream 3 and streamx, which the integrations test for real.
describe('streams with no iterator() method', () => {
  const older = (Base) =>
    class extends Base {
      iterator = undefined;
    };
  testStreams({ ...streams, Readable: older(streams.Readable), Duplex: older(streams.Duplex) });
});

describe('a TCP server that replies on the socket that it reads', () => {
  const reply = C.asyncMap((line) => sleep(5).then(() => `re ${line}\n`), { concurrency: 2 });

  async function talk(stage, send) {
    const server = createServer({ allowHalfOpen: true }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const client = connect(server.address().port, '127.0.0.1');
    const [socket] = await once(server, 'connection');
    send(client);
    const served = writeTo(C.publisher(socket).pipe(C.lines(), stage, reply), socket);
    const [answer] = await Promise.all([text(client), served, once(socket, 'close')]);
    server.close();
    return answer;
  }

  test('answers a client that has finished sending', async () =>
    expect(await talk(C.map(String), (client) => client.end('a\nb\n'))).toBe('re a\nre b\n'));

  test('answers the first line and hangs up', async () =>
    expect(await talk(C.first(), (client) => client.write('a\nb\n'))).toBe('re a\n'));
});

describe('a readline interface is closed, and its input is left to its owner,', () => {
  function start() {
    const [input, close] = [new streams.PassThrough(), jest.fn()];
    return { input, close, source: C.publisher(createInterface({ input }).on('close', close)) };
  }

  test('by a cancel during a read', () => {
    const { input, close, source } = start();
    watch(source).cancel();
    expect([close.mock.calls.length, input.isPaused(), input.destroyed]).toEqual([1, true, false]);
  });

  test('by a failure', async () => {
    const { input, close, source } = start();
    input.destroy(boom);
    expect([(await ended(source)).completion, close.mock.calls.length]).toEqual([failed(boom), 1]);
  });
});

test('writeTo resolves once a writable that takes no callback has drained', async () => {
  const writable = Object.assign(new streams.Stream(), { writable: true, write: (value) => value < 2, end() {} });
  const writing = writeTo([1, 2], writable, { end: false }).then(() => 'written');
  expect(await Promise.race([writing, sleep(20)])).toBeUndefined();
  writable.emit('drain');
  expect([await writing, writable.listenerCount('drain')]).toEqual(['written', 0]);
});

test('writeTo waits for the callback of a writable that tells nothing else', async () => {
  const written = [];
  const writable = Object.assign(new streams.Stream(), {
    writable: true,
    write: (value, done) => !!setTimeout(() => done(void written.push(value)), 30),
    end() {},
  });
  await writeTo([1], writable, { end: false });
  expect(written).toEqual([1]);
});
