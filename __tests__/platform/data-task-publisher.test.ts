import { text } from 'node:stream/consumers';
import { dataTaskPublisher, retry, tryMap, URLError } from '../../src';
import { ended, finished, sleep, until, watch } from '../support';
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
  expect(error.cause).toMatchObject({ name: 'TypeError' });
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
])('a signal in %s fails it', async (_, create) => {
  const { error } = (await ended(create(`${server.url}/silent`, AbortSignal.timeout(20)))).completion;
  expect(error).toMatchObject({ name: 'URLError', message: expect.stringMatching(/abort/) });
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
