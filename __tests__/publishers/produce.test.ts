import { AsyncLocalStorage } from 'node:async_hooks';
import { EventEmitter, once } from 'node:events';
import { PassThrough } from 'node:stream';
import { finished as finishedStream } from 'node:stream/promises';
import * as rx from 'rxjs';
import * as C from '../../src';
import * as R from '../../src/rxjs';
import {
  boom,
  ended,
  explode,
  failed,
  finished,
  range,
  reported,
  sleep,
  until,
  warned,
  warnings,
  watch,
} from '../support';
import { node } from '../support/processes';
import { useServer } from '../support/server';

const silent = useServer((_, response) => response.write('first'));

/** Sends 0, 1, 2, … up to 5,000, and calls `close` as it ends. */
function counting(close = () => {}) {
  const job = { runs: 0, sent: 0 };
  job.source = C.produce(async (send) => {
    job.runs++;
    try {
      while (job.sent < 5000) await send(job.sent++);
    } finally {
      await close();
    }
  });
  return job;
}

test('it starts at the first request, and a send resolves when there is room for another', async () => {
  const job = counting();
  const subscriber = watch(job.source, 0);
  await sleep();
  expect(job.runs).toBe(0);
  subscriber.request(2);
  await sleep();
  expect([subscriber.values, job.sent]).toEqual([[0, 1], 2]);
  subscriber.request(1);
  await sleep();
  expect([subscriber.values, job.sent, job.runs]).toEqual([[0, 1, 2], 3, 1]);
});

test.each([
  ['straight', R.identity],
  ['behind its operators', R.map(String)],
  ['as an inner', (source) => R.of(0).pipe(R.mergeMap(() => source))],
])('the drop-in paces it %s', async (_, stage) => {
  const close = jest.fn();
  const job = counting(close);
  const running = job.source
    .pipe(
      stage,
      R.mergeMap(() => R.NEVER, 3),
    )
    .subscribe();
  await sleep(5);
  expect(job.sent).toBe(3);
  running.unsubscribe();
  await until(() => close.mock.calls.length === 1);
});

test.each([
  ['the root', C.retry(2)],
  [
    'the drop-in',
    R.pipe(
      R.retry(2),
      R.concatMap(async (n) => n),
    ),
  ],
])('a retry of %s runs it again', async (_, retry) => {
  let runs = 0;
  const flaky = C.produce(async (send) => {
    await send(++runs);
    if (runs < 3) throw boom;
  });
  expect(await R.lastValueFrom(flaky.pipe(retry, R.toArray()))).toEqual([1, 2, 3]);
});

test.each([
  ['a finish', () => {}, finished],
  ['a failure', explode, failed(boom)],
])('sends that are not awaited queue in order, ahead of %s', async (_, end, completion) => {
  const subscriber = watch(
    C.produce((send) => (range(5).forEach((n) => send(n)), end())),
    1,
  );
  await sleep();
  expect([subscriber.values, subscriber.completion]).toEqual([[0], undefined]);
  subscriber.request(4);
  expect([subscriber.values, subscriber.completion]).toEqual([range(5), completion]);
});

test('a flood of sends that are not awaited is told once, with the function', () => {
  watch(
    C.produce(function feedRows(send) {
      for (const n of range(3000)) send(n);
    }),
    1,
  );
  expect(warnings).toEqual([
    { code: 'unpaced', stage: 'produce', message: expect.stringMatching(/Await each send.*feedRows/) },
  ]);
});

test('a send after the function has ended is told', async () => {
  let late;
  await ended(C.produce((send) => void (late = send)));
  await late(1);
  expect(warned()).toEqual(['dropped produce']);
});

test("the function goes on in its subscriber's async context, whoever asks", async () => {
  const [user, seen] = [new AsyncLocalStorage(), []];
  const source = C.produce(async (send) => {
    for (const n of range(2)) await send(seen.push(user.getStore()) + n);
  });
  const subscriber = user.run('own', () => watch(source, 0));
  user.run('other', () => subscriber.request(1));
  await sleep();
  user.run('other', () => subscriber.request(1));
  await sleep();
  expect(seen).toEqual(['own', 'own']);
});

test("a callback's send runs the pipeline in its subscriber's async context", async () => {
  const [user, seen, events] = [new AsyncLocalStorage(), [], new EventEmitter()];
  const source = C.produce((send) => once(events.on('value', send), 'end'));
  user.run('own', () => watch(source.pipe(C.map(() => seen.push(user.getStore()))), 2));
  user.run('sender', () => events.emit('value', 1));
  events.emit('end');
  expect(seen).toEqual(['own']);
});

test.each([function* () {}, async function* () {}, () => (function* () {})()])(
  'a generator function is told, since it would never run: %#',
  async (work) => expect([(await ended(C.produce(work))).values, warned()]).toEqual([[], ['misuse produce']]),
);

describe('a cancel', () => {
  test('aborts the signal, and rejects the send that waits and each later one', async () => {
    const job = {};
    const subscriber = watch(
      C.produce((send, signal) => (Object.assign(job, { send, signal }), sleep(5))),
      1,
    );
    const waiting = job.send(1);
    subscriber.cancel();
    await expect(waiting).rejects.toBe(job.signal.reason);
    await expect(job.send(2)).rejects.toBe(job.signal.reason);
    expect([job.signal.aborted, subscriber.values]).toEqual([true, [1]]);
  });

  test('leaves no rejection unhandled, even where the function wraps it', async () => {
    const script = `
      import { produce, prefix } from 'rx-combine';
      const works = [
        async (send) => { for (;;) await send(1); },
        async (send) => { send(1); send(2); await null; send(3); },
        async (send) => send(1).catch((cause) => { throw new Error('The export failed', { cause }); }),
      ];
      for (const work of works) produce(work).pipe(prefix(1)).subscribe(console.log);`;
    expect(await node(['--input-type=module', '-e', script])).toEqual({ code: 0, stdout: '1\n1\n1\n', stderr: '' });
  });

  describe.each([
    ['alone', (source) => source],
    ['behind the drop-in', (source) => C.publisher(source.pipe(R.concatMap(async (n) => n)))],
  ])('by a loop, %s,', (_, wrap) => {
    const leave = async (close) => {
      for await (const value of wrap(counting(close).source)) return value;
    };

    test('waits for the function to end', async () => {
      let closed = 0;
      await leave(() => sleep(10).then(() => closed++));
      expect(closed).toBe(1);
    });

    test('throws what its finally throws', () => expect(leave(() => sleep(5).then(explode))).rejects.toBe(boom));
  });

  test.each([
    ['a sink', (source) => watch(source, 1).cancel()],
    ['take(1)', (source) => source.pipe(rx.take(1)).subscribe()],
    ['take(1) beyond a share', (source) => source.pipe(C.share(), rx.take(1)).subscribe()],
    [
      "the drop-in's take(1)",
      (source) =>
        source
          .pipe(
            R.concatMap((n) => R.of(n)),
            R.take(1),
          )
          .subscribe(),
    ],
  ])('by %s only warns of what the function then throws', async (_, leave) => {
    leave(counting(explode).source);
    await sleep(2);
    expect([await reported(), warned()]).toEqual([[], ['cleanup produce']]);
  });

  test.each([
    ['a stream that it destroyed', () => finishedStream(new PassThrough().destroy())],
    ['its own wrapper of the rejection', (error) => Promise.reject(new Error(`The export failed: ${error.message}`))],
  ])('by a loop only warns of the error of %s', async (_, rethrow) => {
    for await (const value of C.produce((send) => send(1).catch(rethrow))) if (value) break;
    expect(warned()).toEqual(['cleanup produce']);
  });

  describe('by a loop, of a function behind a wrapper,', () => {
    test('goes on with a warning if it never learns of the cancel', async () => {
      const source = C.produce((...[send]) => send(1).then(() => new Promise(() => {})));
      for await (const value of source.pipe(C.buffer({ size: 5, prefetch: 'keepFull' }))) if (value) break;
      expect(warned()).toEqual(['cleanup produce']);
    });

    test('waits for it to end although no send was rejected', async () => {
      let isClosed = false;
      const work = async (send, signal) => {
        await send(1);
        if (!signal.aborted) await once(signal, 'abort');
        await sleep(30);
        isClosed = true;
      };
      const source = C.produce((...args) => work(...args)).pipe(C.buffer({ size: 5, prefetch: 'keepFull' }));
      for await (const value of source) if (value) break;
      expect([isClosed, warned()]).toEqual([true, []]);
    });
  });

  test("tells of a library's own error for the abort, and does not fail", async () => {
    const source = C.produce(async (send, signal) => {
      await send(1);
      await new Promise((_, reject) => signal.addEventListener('abort', () => reject(boom)));
    });
    const subscriber = watch(source);
    await sleep();
    subscriber.cancel();
    await sleep();
    expect(warned()).toEqual(['cleanup produce']);
  });

  test('closes an upstream request that is silent', async () => {
    const reply = C.produce(async (send, signal) => {
      for await (const chunk of (await fetch(silent.url, { signal })).body) await send(chunk);
    });
    const reader = C.toReadableStream(reply).getReader();
    await reader.read();
    void reader.read();
    await sleep(5);
    expect(silent.open).toBe(1);
    await reader.cancel();
    await until(() => silent.open === 0);
  });

  test('that the function does not heed is told to a loop that waits', async () => {
    jest.useFakeTimers();
    const source = C.produce((send, signal) => (send(signal.aborted), new Promise(() => {})));
    const loop = source[Symbol.asyncIterator]();
    await loop.next();
    void loop.return();
    await jest.advanceTimersByTimeAsync(30_000);
    expect(warned()).toEqual(['stalled produce']);
  });
});
