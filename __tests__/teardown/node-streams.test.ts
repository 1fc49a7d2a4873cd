import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { get } from 'node:http';
import { compose, Duplex, PassThrough, pipeline, Readable } from 'node:stream';
import * as rx from 'rxjs';
import * as C from '../../src';
import * as dropIn from '../../src/rxjs';
import { boom, explode, reported, sleep, until, warned } from '../support';
import { node } from '../support/processes';
import { useServer } from '../support/server';
import { respondByState, testLeaving } from './ways-to-leave';

const never = new Promise(() => {});

async function* generator(state) {
  yield 'first';
  if (state === 'idle') await never;
  if (state === 'failing') await sleep(30).then(explode);
  for (;;) yield await sleep(1).then(() => 'more');
}

function plain(state, options = {}) {
  const read = () => state === 'busy' && stream.push('more');
  const stream = new Readable({ objectMode: true, read, ...options });
  stream.push('first');
  if (state === 'failing') setTimeout(() => stream.destroy(boom), 30);
  return stream;
}

async function* copy(source) {
  yield* source;
}

const objects = () => new PassThrough({ objectMode: true });
const server = useServer(respondByState);

describe.each(
  Object.entries({
    'a plain stream': plain,
    'a stream that closes slowly': (state) => plain(state, { destroy: (error, done) => setTimeout(done, 50, error) }),
    'a stream with emitClose: false': (state) => plain(state, { emitClose: false }),
    'the end of a pipeline': (state) => pipeline(plain(state), objects(), () => {}),
    'Readable.from': (state) => Readable.from(generator(state)),
    'stream.map': (state) => plain(state).map(String),
    'stream.compose of streams': (state) => compose(plain(state), objects()),
    'Duplex.from a generator': (state) => Duplex.from(generator(state)),
    'Duplex.from a pair': (state) => Duplex.from({ readable: plain(state), writable: objects() }),
    'an HTTP response': async (state) => (await once(get(`${server.url}/${state}`), 'response'))[0],
  }),
)('%s', (_, create) => testLeaving(create));

describe('stream.compose of a generator', () => testLeaving((state) => compose(plain(state), copy), ['failing']));

describe('Readable.fromWeb over a generator', () =>
  testLeaving((state) => Readable.fromWeb(ReadableStream.from(generator(state)), { objectMode: true }), ['idle']));

describe.each([
  ['publisher', C.publisher],
  ["the drop-in's from", (stream) => C.publisher(dropIn.from(stream))],
])('a loop, through %s,', (_, wrap) => {
  const leave = async (stream) => {
    for await (const value of wrap(stream)) return value;
  };

  function end(stream) {
    stream.push(null);
    stream.read();
    return once(stream, 'end');
  }

  test('waits for a file to close', async () => {
    const file = createReadStream(__filename, { highWaterMark: 16 });
    await leave(file);
    expect(file.closed).toBe(true);
  });

  test('waits for the slow close of an idle stream', async () => {
    const stream = plain('idle', { destroy: (error, done) => setTimeout(done, 400) });
    await leave(stream);
    expect([stream.closed, warned()]).toEqual([true, []]);
  });

  test("waits for a generator's slow finally once its read has returned, and throws its error", async () => {
    async function* rows() {
      try {
        yield* generator('busy');
      } finally {
        await sleep(400).then(explode);
      }
    }
    await expect(leave(Readable.from(rows()))).rejects.toBe(boom);
  });

  test('goes on with a warning if the stream does not close, and tells of a later error', async () => {
    let finish;
    await leave(plain('busy', { destroy: (error, done) => (finish = done) }));
    expect(warned()).toEqual(['cleanup values']);
    finish(boom);
    await sleep();
    expect(warned()).toEqual(['cleanup values']);
  });

  test.each(['fails', 'ends'])('waits for a stream in a zip that %s and is still closing', async (how) => {
    const stream = plain('idle', { destroy: (error, done) => setTimeout(done, 200, error) });
    for await (const pair of C.zip(wrap(stream), [1, 2])) {
      if (how === 'fails') stream.destroy(boom);
      else await end(stream);
      if (pair) break;
    }
    expect(stream.closed).toBe(true);
  });
});

test.each([
  ['alone', (source) => source],
  ['beyond a share', C.share()],
])("with no loop, %s, the error of a stream's destroy is a warning", async (_, stage) => {
  const stream = plain('idle', { destroy: (error, done) => done(boom) });
  await rx.firstValueFrom(C.publisher(stream).pipe(stage));
  await until(() => stream.closed);
  expect([await reported(), warned()]).toEqual([[], ['cleanup values']]);
});

test('a bare script runs on after it leaves streams that never close', async () => {
  const script = `
    import { Readable } from 'node:stream';
    import { diagnostics, publisher } from 'rx-combine';
    diagnostics.onWarning = ({ code }) => console.log(code);
    const idle = (options) => {
      const stream = new Readable({ objectMode: true, read() {}, ...options });
      stream.push(1);
      return stream;
    };
    for await (const value of publisher(idle().map(String))) break;
    console.log('left');
    for await (const value of publisher(idle({ destroy() {} }))) break;
    console.log('left');`;
  const stdout = 'left\ncleanup\nleft\n';
  expect(await node(['--input-type=module', '-e', script])).toEqual({ code: 0, stdout, stderr: '' });
});
