import { getEventListeners, once } from 'node:events';
import { createServer } from 'node:net';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { inspect } from 'node:util';
import { dataTaskPublisher, retry, tryMap, URLError } from '../../src';
import { boom, ended, explode, finished, sleep, until, watch } from '../support';
import { useServer } from '../support/server';

const server = useServer(async (request, response) => {
  if (request.url === '/echo') response.end(`${request.method} ${await text(request)}`);
  else if (request.url === '/reset') request.socket.destroy();
  else if (request.url === '/cut') response.write('half', () => request.socket.destroy());
  else if (request.url === '/slow-body') response.write('half');
  else if (request.url !== '/silent') response.writeHead(404).end('no');
});
const body = ({ data }) => Buffer.from(data).toString();

test('it starts at the first request, once for each subscription', async () => {
  const task = dataTaskPublisher(new URL('/echo', server.url), { method: 'POST', body: 'hi' });
  watch(task, 0);
  await sleep(20);
  expect(server.requests).toBe(0);
  const both = await Promise.all([ended(task, 5), ended(task)]);
  expect([both.flatMap(({ values }) => values.map(body)), server.requests]).toEqual([['POST hi', 'POST hi'], 2]);
});

test('a 404 is a value', async () => {
  const { values, completion } = await ended(dataTaskPublisher(`${server.url}/missing`));
  expect([values[0].response.status, body(values[0]), completion]).toEqual([404, 'no', finished]);
});

test.each(['/reset', '/cut'])('a network fault at %s is a URLError with its cause', async (path) => {
  const { error } = (await ended(dataTaskPublisher(server.url + path))).completion;
  expect(error).toBeInstanceOf(URLError);
  expect(error).toMatchObject({ code: 'networkConnectionLost', cause: { name: 'TypeError' } });
});

test.each(['/silent', '/slow-body'])('a cancel aborts %s', async (path) => {
  const subscriber = watch(dataTaskPublisher(server.url + path));
  await until(() => server.requests === 1);
  await sleep(10);
  subscriber.cancel();
  await until(() => server.open === 0);
  expect(subscriber.completion).toBeUndefined();
});

test.each([
  ['init', (url, signal) => dataTaskPublisher(url, { signal })],
  ['a Request', (url, signal) => dataTaskPublisher(new Request(url, { signal }))],
  [
    'a Request, with none in init',
    (url, signal) => dataTaskPublisher(new Request(url, { signal }), { signal: undefined }),
  ],
  ['a Request as init', (url, signal) => dataTaskPublisher(url, new Request(url, { signal }))],
])('a signal in %s fails it', async (_, create) => {
  const { error } = (await ended(create(`${server.url}/silent`, AbortSignal.timeout(20)))).completion;
  expect(error).toMatchObject({ name: 'URLError', message: expect.stringMatching(/abort/) });
  expect(error).toMatchObject({ code: 'timedOut', cause: { name: 'TimeoutError' } });
});

test("retry sends a Request's body again", async () => {
  const bodies = [];
  const failOnce = (output) => {
    if (bodies.push(body(output)) === 1) throw new Error('again');
  };
  await ended(
    dataTaskPublisher(new Request(`${server.url}/echo`, { method: 'PUT', body: 'x' })).pipe(tryMap(failOnce), retry(1)),
  );
  expect(bodies).toEqual(['PUT x', 'PUT x']);
});

const failureOf = async (...args) => (await ended(dataTaskPublisher(...args))).completion.error;

test.each([
  ['a Request', new Request('http://127.0.0.1/', { method: 'PUT', body: 'x' })],
  ['an object with inherited options', Object.create({ method: 'PUT', body: 'x' })],
  [
    'an instance with getters',
    new (class {
      get method() {
        return 'PUT';
      }
      get body() {
        return 'x';
      }
    })(),
  ],
])('init can be %s, for each subscription', async (_, init) => {
  const task = dataTaskPublisher(`${server.url}/echo`, init);
  expect([...(await ended(task)).values, ...(await ended(task)).values].map(body)).toEqual(['PUT x', 'PUT x']);
});

test.each([
  [
    'a generator',
    async function* () {
      yield Buffer.from('x');
    },
  ],
  ['a web stream', () => new Blob(['x']).stream()],
  ['a Node stream', () => Readable.from([Buffer.from('x')])],
])('a body that is %s is not sent again empty', async (_, create) => {
  const task = dataTaskPublisher(`${server.url}/echo`, { method: 'POST', body: create(), duplex: 'half' });
  const { error } = (await ended(task.pipe(tryMap(explode), retry(2)))).completion;
  expect([error.name, error.cause, server.requests]).toEqual(['SourceConsumedError', boom, 1]);
});

test('an abort is cancelled, with its reason, and a signal that lives on keeps no listener', async () => {
  expect(await failureOf(server.url, { signal: AbortSignal.abort('left') })).toMatchObject({
    code: 'cancelled',
    cause: 'left',
  });
  const { signal } = new AbortController();
  await ended(dataTaskPublisher(server.url, { signal }));
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test.each(['http://ada:hunter2@127.0.0.1/', 'http://ada:hunter2@[bad/', '/relative?key=hunter2'])(
  '%s is a badURL, and its secret stays out of the error',
  async (url) => {
    const error = await failureOf(url);
    expect([error.code, inspect(error).includes('hunter2')]).toEqual(['badURL', false]);
  },
);

test('a port that nobody listens on is cannotConnectToHost', async () => {
  const closed = createServer().listen(0, '127.0.0.1');
  await once(closed, 'listening');
  const { port } = closed.address();
  await once(closed.close(), 'close');
  expect((await failureOf(`http://127.0.0.1:${port}/`)).code).toBe('cannotConnectToHost');
});

// A real failed look-up would need a name server.
test.each([
  ['ENOTFOUND', 'cannotFindHost'],
  ['CERT_HAS_EXPIRED', 'unknown'],
])("Node's %s is %s", async (code, expected) => {
  const fetch = jest.spyOn(globalThis, 'fetch').mockRejectedValue(new TypeError('fetch failed', { cause: { code } }));
  const error = await failureOf(server.url);
  fetch.mockRestore();
  expect(error.code).toBe(expected);
});

test('a URLError of your own takes a code', () => {
  const errors = [new URLError('timedOut'), new URLError('slow', { code: 'timedOut' }), new URLError('slow')];
  expect(errors.map(({ code }) => code)).toEqual(['timedOut', 'timedOut', 'unknown']);
});

describe('with a stub of fetch', () => {
  afterEach(() => jest.restoreAllMocks());

  test.each(['http://127.0.0.1/users', '/users'])(
    'a URLError from a stub of fetch for %s keeps its code',
    async (url) => {
      const error = new URLError('timedOut');
      jest.spyOn(globalThis, 'fetch').mockRejectedValue(error);
      const { completion } = await ended(dataTaskPublisher(url));
      expect(completion.error).toBe(error);
      expect(completion.error.code).toBe('timedOut');
    },
  );
});
