import { createReadStream, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import * as rx from 'rxjs';
import * as C from '../../src';
import { boom, ended, failed, finished, range, scratchFolder, sleep, until, watch } from '../support';
import { useServer } from '../support/server';

const folder = scratchFolder();
const missing = join(folder, 'missing');
const later = () => C.just('first').pipe(C.delay(30));
const SOURCES = {
  'a generator': function* () {
    yield* range(1000);
  },
  'an async generator': async function* () {
    yield* range(1000);
  },
  "an array's iterator": () => range(1000).values(),
  'a Node stream': () => Readable.from(range(1000)),
  'a web stream': () => ReadableStream.from(range(1000)),
  'a readline interface': () => createInterface({ input: Readable.from(range(1000).map((n) => `${n}\n`)) }),
};

describe.each(Object.entries(SOURCES))('%s', (_, create) => {
  const uploading = (source) => {
    let uploads = 0;
    const upload = async (batch) => (++uploads === 2 ? Promise.reject(boom) : batch.length);
    return ended(source.pipe(C.collect(10), C.flatMap(upload, { maxPublishers: 1 }), C.retry(3)));
  };

  test('fails a second subscription, through any publisher', async () => {
    const source = create();
    expect((await ended(C.publisher(source))).values).toHaveLength(1000);
    const { error } = (await ended(C.deferred(() => source))).completion;
    expect([error instanceof C.SourceConsumedError, error.message]).toEqual([true, expect.stringMatching(/deferred/)]);
  });

  test('under retry, fails with the first failure as the cause', async () => {
    const { values, completion } = await uploading(C.publisher(create()));
    expect([values, completion.error.name, completion.error.cause]).toEqual([[10], 'SourceConsumedError', boom]);
  });

  test('inside deferred, is retried whole', async () => {
    const { values, completion } = await uploading(C.deferred(create));
    expect([values.length, completion]).toEqual([101, finished]);
  });

  test('is still there for a retry that reaches it first', async () => {
    let attempts = 0;
    const flaky = C.deferred(() => (attempts++ ? [] : C.fail(boom)));
    expect((await ended(flaky.pipe(C.append(create()), C.retry(1)))).values).toHaveLength(1000);
  });
});

test('a stream that something else has read is used', async () => {
  const stream = Readable.from(['a']);
  await text(stream);
  expect((await ended(C.publisher(stream))).completion.error.name).toBe('SourceConsumedError');
});

test('a collection, and an iterable that makes new iterators, can be read again', () => {
  for (const source of [
    new Set([1]),
    {
      *[Symbol.iterator]() {
        yield 1;
      },
    },
  ].map((each) => C.publisher(each))) {
    expect([watch(source).values, watch(source).values]).toEqual([[1], [1]]);
  }
});

describe('an iterable that keeps its own position', () => {
  const queueOf = (values, closed) => ({
    closed,
    async *[Symbol.asyncIterator]() {
      while (values.length > 0) yield values.shift();
      this.closed = true;
    },
  });

  test('fails a second subscription once it has closed and has nothing more', async () => {
    const source = C.publisher({ ...queueOf([1], false), hasNext() {} });
    await ended(source);
    expect((await ended(source)).completion.error.name).toBe('SourceConsumedError');
  });

  test('comes up empty for a second reader if it is a queue, and no cursor', async () => {
    const source = C.publisher(queueOf([1], true));
    await ended(source);
    expect(await ended(source)).toMatchObject({ values: [], completion: finished });
  });

  test('is read on while it has values, although it is closed', async () => {
    const source = C.publisher(queueOf([1, 2, 3], true));
    expect((await ended(source.pipe(C.first()))).values).toEqual([1]);
    expect((await ended(source.pipe(C.first()))).values).toEqual([2]);
    expect(await ended(source)).toMatchObject({ values: [3], completion: finished });
  });
});

describe('a source that is handed over', () => {
  test.each([
    ['a stream', () => createReadStream(missing)],
    ['a readline interface', () => createInterface({ input: createReadStream(missing) })],
    ['a promise', () => Promise.reject(Object.assign(new Error(), { code: 'ENOENT' }))],
  ])('%s that fails early fails the stream when it is reached', async (_, create) => {
    const { values, completion } = await ended(later().pipe(C.append(create())));
    expect([values, completion.error.code]).toEqual([['first'], 'ENOENT']);
  });

  test('a readline interface keeps its lines', async () => {
    writeFileSync(join(folder, 'lines'), 'a\nb\n');
    const lines = createInterface({ input: createReadStream(join(folder, 'lines')) });
    expect((await ended(later().pipe(C.append(lines)))).values).toEqual(['first', 'a', 'b']);
  });

  const NEVER_REACHED = {
    'a cancel': (source) => watch(rx.NEVER.pipe(C.append(source), C.map(String))).cancel(),
    'a failure': (source) => watch(C.fail(boom).pipe(C.append(source), C.retry(1))),
    prepend: (source) => watch(C.publisher(source).pipe(C.prepend([1, 2]), C.first())),
    'prefix(0)': (source) => watch(C.publisher(source).pipe(C.prefix(0))),
    zip: (source) => watch(C.zip([], source)),
    merge: (source) => watch(C.merge(C.fail(boom), source)),
    trigger: (source) => watch(C.publisher(source).pipe(C.prefixUntilOutputFrom([1]))),
    'an inner': (source) =>
      watch(C.merge([1], rx.NEVER).pipe(C.flatMap(() => C.just(1).pipe(C.append(source), C.first())))),
    'an RxJS consumer': (source) => rx.firstValueFrom(C.just(1).pipe(C.append(source))),
    'an aborted signal': (source) => C.publisher(source).sink(() => {}, { signal: AbortSignal.abort() }),
    toReadableStream: (source) => C.toReadableStream(source).cancel(),
    'toReadableStream with a strategy': (source) => C.toReadableStream(source, { highWaterMark: 0 }).cancel(),
  };

  test.each(Object.entries(NEVER_REACHED))('is closed when %s leaves it unreached', async (_, leave) => {
    const [stream, cancel, close] = [new Readable({ read() {} }), jest.fn(), jest.fn()];
    const iterator = { next() {}, return: jest.fn(), [Symbol.asyncIterator]: () => iterator };
    const lines = createInterface({ input: createReadStream(missing) }).on('close', close);
    for (const source of [stream, new ReadableStream({ cancel }), iterator, lines]) await leave(source);
    await sleep(5);
    expect([stream.destroyed, ...[cancel, iterator.return, close].map(({ mock }) => mock.calls.length)]).toEqual([
      true,
      1,
      1,
      1,
    ]);
  });
});

describe("stopping early on a server's request", () => {
  const server = useServer((incoming, response) => {
    const refuse = () => response.writeHead(400).end('too long');
    const stop = { '/prefix': C.prefix(1), '/waiting': C.timeout(20), '/unread': C.prefix(0) }[incoming.url];
    C.publisher(incoming)
      .pipe(stop)
      .sink({ receiveCompletion: () => setTimeout(refuse, 5) });
  });

  test.each(['/prefix', '/waiting', '/unread'])('%s lets the 400 arrive', async (path) => {
    const upload = request(server.url + path, { method: 'POST' });
    const answer = rx.firstValueFrom(rx.merge(rx.fromEvent(upload, 'response'), rx.fromEvent(upload, 'error')));
    upload.write('the start of a long body');
    const response = await answer;
    expect([response.statusCode, await text(response)]).toEqual([400, 'too long']);
    upload.destroy();
    await until(() => server.open === 0);
  });
});

test('an iterator that gives no result object fails the stream', async () => {
  const broken = (next) => ended(C.publisher({ [Symbol.asyncIterator]: () => ({ next }) }));
  expect((await broken(async () => undefined)).completion.error.message).toMatch(/not an object/);
  expect(
    (
      await broken(() => {
        throw boom;
      })
    ).completion,
  ).toEqual(failed(boom));
});
