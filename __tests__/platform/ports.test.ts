import { once } from 'node:events';
import { join } from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import { fail, just, portPublisher, prefix, servePublisher } from '../../src';
import { TestPublisher } from '../../src/testing';
import { ended, explode, finished, range, reported, sleep, until, warned, watch } from '../support';

describe('on a real worker thread', () => {
  let worker;
  const start = (startsAfter = 0) => (worker = new Worker(join(__dirname, 'worker.mjs'), { workerData: startsAfter }));
  const counts = async () => (await ended(portPublisher(worker, 'counts'))).values[0];
  afterEach(() => worker.terminate());

  test('subscriptions made before the worker is ready share its port, each with its own demand', async () => {
    start(50);
    const subscribers = range(20).map((demand) => watch(portPublisher(worker, 'endless'), demand));
    await until(() => subscribers.every(({ values }, demand) => values.length === demand));
    expect([subscribers[3].values, await counts()]).toEqual([[0, 1, 2], { read: 190, closed: 0 }]);
    subscribers.forEach((subscriber) => subscriber.cancel());
    expect([(await counts()).closed, worker.listenerCount('message')]).toEqual([19, 0]);
  });

  test('an endless synchronous source under unlimited demand stays within a window, and hears a cancel', async () => {
    expect((await ended(portPublisher(start(), 'endless').pipe(prefix(5000)))).values).toEqual(range(5000));
    const { read, closed } = await counts();
    expect([read <= 5000 + 256, closed]).toEqual([true, 1]);
  });

  test('a failure keeps its name, message and cloneable fields', async () => {
    const { error } = (await ended(portPublisher(start(), 'failure'))).completion;
    expect(error).toMatchObject({ name: 'QuotaError', message: 'over the limit', code: 7 });
  });

  test('a value or an argument that cannot be cloned fails that stream alone', async () => {
    const { values, completion } = await ended(portPublisher(start(), 'uncloneable'));
    expect([values, completion.error.name]).toEqual([[1], 'DataCloneError']);
    expect((await ended(portPublisher(worker, explode))).completion.error.name).toBe('DataCloneError');
    expect(await counts()).toEqual({ read: 0, closed: 0 });
  });

  test('an exit fails the stream after its values, and later streams too', async () => {
    const { values, completion } = await ended(portPublisher(start(), 'exit'));
    expect([values, completion.error.message]).toEqual([['last words'], 'The worker exited with code 3']);
    expect(watch(portPublisher(worker)).completion.error.message).toBe('The worker has exited');
  });

  test('a crash fails the stream with its cause', async () => {
    const { error } = (await ended(portPublisher(start(), 'crash'))).completion;
    expect(error).toMatchObject({ message: expect.stringMatching(/code 1: .*JSON/), cause: { name: 'SyntaxError' } });
  });

  test('a crash is not hidden by a server, unless the user listens for it', async () => {
    for (const isListening of [false, true]) {
      worker = new Worker(`throw new Error('crashed')`, { eval: true });
      if (isListening) worker.on('error', () => {});
      const server = servePublisher(worker, just);
      await until(() => server.closed);
      expect((await reported()).map(({ message }) => message)).toEqual(isListening ? [] : ['crashed']);
    }
  });

  test('other messages on the port are left alone', async () => {
    const subscriber = watch(portPublisher(start(), 'endless'), 1);
    await until(() => subscriber.values.length === 1);
    worker.postMessage('ping');
    expect([await once(worker, 'message'), subscriber.values, subscriber.completion]).toEqual([
      ['pong'],
      [0],
      undefined,
    ]);
  });
});

/** The same real port, seen only through the methods that it would have in a browser. */
const asWebPort = (port) =>
  Object.fromEntries(
    ['postMessage', 'addEventListener', 'removeEventListener', 'start'].map((name) => [name, port[name].bind(port)]),
  );

describe.each([
  ["Node's", (port) => port],
  ["the web's", asWebPort],
])('on a MessageChannel, through %s methods', (_, adapt) => {
  let channel;
  let near, far;
  beforeEach(() => {
    channel = new MessageChannel();
    [near, far] = [adapt(channel.port1), adapt(channel.port2)];
  });
  afterEach(() => channel.port1.close());

  test('both ends can serve', async () => {
    servePublisher(near, (n) => just(n + 1));
    servePublisher(far, (n) => just(n * 2));
    const both = await Promise.all([ended(portPublisher(near, 5)), ended(portPublisher(far, 5))]);
    expect(both).toMatchObject([
      { values: [10], completion: finished },
      { values: [6], completion: finished },
    ]);
  });

  test.each([
    [{ kind: 'busy' }, { kind: 'busy' }],
    [Symbol('odd'), { message: 'Symbol(odd)' }],
    [new DOMException('stopped', 'AbortError'), { name: 'AbortError', message: 'stopped' }],
  ])('the failure %p crosses', async (error, expected) => {
    servePublisher(far, () => fail(error));
    expect((await ended(portPublisher(near))).completion.error).toMatchObject(expected);
  });

  test.each([
    ['cancelling the server', (server) => server.cancel(), /stopped serving/],
    ['closing the port', () => channel.port2.close(), /port was closed/],
  ])('%s fails the subscriber and cancels the source', async (_, stop, message) => {
    const source = new TestPublisher();
    const server = servePublisher(far, () => source);
    const subscriber = watch(portPublisher(near), 3);
    await until(() => source.requests.length > 0);
    stop(server);
    await until(() => subscriber.completion && source.cancelCount > 0);
    expect([source.requests, subscriber.completion.error.message]).toEqual([[3], expect.stringMatching(message)]);
  });

  test('the errors inside a failure keep their fields', async () => {
    const refused = Object.assign(new Error('refused'), { code: 'ECONNREFUSED', socket() {} });
    const all = new AggregateError([refused, 'late'], 'all failed', { cause: refused });
    refused.parent = all;
    servePublisher(far, () => fail(all));
    const { name, errors, cause } = (await ended(portPublisher(near))).completion.error;
    expect([name, errors[0].code, errors[1], cause.code]).toEqual([
      'AggregateError',
      'ECONNREFUSED',
      'late',
      'ECONNREFUSED',
    ]);
  });

  test.each([0, 1])('a server that is cancelled %d messages into the handshake fails the subscriber', async (step) => {
    const server = servePublisher(far, () => just(1));
    const subscriber = watch(portPublisher(near));
    if (step === 0) server.cancel();
    else channel.port1.once('message', () => server.cancel());
    await until(() => subscriber.completion);
    expect(subscriber.completion.error.message).toMatch(/stopped serving/);
  });

  test('a server that replaces another takes its place, once', async () => {
    const create = jest.fn(() => range(300));
    servePublisher(far, explode).cancel();
    servePublisher(far, create);
    expect([(await ended(portPublisher(near))).values, create.mock.calls.length]).toEqual([range(300), 1]);
  });

  test('a handover survives a thread that is busy for longer than the wait for it', async () => {
    const first = servePublisher(far, explode);
    await sleep(5);
    const subscriber = watch(portPublisher(near));
    channel.port1.on('message', ({ rxCombine }) => {
      if (rxCombine !== 'stopped') return;
      setImmediate(() => {
        servePublisher(far, () => just(1));
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 80);
      });
    });
    first.cancel();
    await until(() => subscriber.completion);
    expect(subscriber).toMatchObject({ values: [1], completion: { type: 'finished' } });
  });

  test('silence is a warning', () => {
    jest.useFakeTimers();
    const subscriber = watch(portPublisher(near));
    jest.advanceTimersByTime(10_000);
    subscriber.cancel();
    expect(warned()).toEqual(['unanswered portPublisher']);
  });

  test('a cancel before the server is ready starts nothing', async () => {
    const source = new TestPublisher();
    watch(portPublisher(near)).cancel();
    servePublisher(far, () => source);
    await sleep(10);
    expect(source.subscriptionCount).toBe(0);
  });
});

test.each(['port1', 'port2'])('after %s has closed, a portPublisher fails', async (name) => {
  const channel = new MessageChannel();
  channel[name].close();
  await sleep(10);
  for (let round = 0; round < 2; round++) {
    expect((await ended(portPublisher(channel.port1))).completion.error.message).toBe('The port was closed');
  }
});

test('a port that does not keep the process alive is not taken for closed', async () => {
  const { port1, port2 } = new MessageChannel();
  port1.on('message', () => {}).unref();
  servePublisher(port2, () => just(1));
  expect([(await ended(portPublisher(port1))).values, port1.hasRef()]).toEqual([[1], false]);
  port1.close();
});
