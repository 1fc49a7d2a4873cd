import { createHook } from 'node:async_hooks';
import { Readable } from 'node:stream';
import * as rx from 'rxjs';
import * as C from '../../src';
import * as dropIn from '../../src/rxjs';
import { boom, explode, naturals, range, sleep, warned } from '../support';

async function* rows(close) {
  try {
    for (let n = 0; ; n++) yield n;
  } finally {
    await close();
  }
}

function stream(close) {
  let n = 0;
  return new Readable({
    objectMode: true,
    read() {
      this.push(n++);
    },
    destroy: (error, done) => void close().then(() => done(error), done),
  });
}

const asInner = (source) => C.just(0).pipe(C.flatMap(() => source));

const SOURCES = {
  "the drop-in's from": (close) => C.publisher(dropIn.from(rows(close))),
  "the drop-in's from, behind its operators": (close) =>
    C.publisher(dropIn.from(rows(close)).pipe(dropIn.concatMap(async (n) => n))),
  'a Node stream with an asynchronous destroy': (close) => C.publisher(stream(close)),
  'an inner beyond a broadcast': (close) => asInner(rows(close)).pipe(C.broadcast()),
  'an inner that has ended, beyond a broadcast': (close) =>
    asInner(C.publisher(rows(close)).pipe(C.prefix(1))).pipe(C.broadcast()),
  'a source beyond a share': (close) => C.publisher(rows(close)).pipe(C.prefix(1), C.share()),
};

describe.each(Object.entries(SOURCES))('a loop over %s', (_, create) => {
  const leave = async (close) => {
    for await (const value of create(close)) return value;
  };

  test('returns once that has closed', async () => {
    let closed = 0;
    await leave(() => sleep(10).then(() => closed++));
    expect(closed).toBe(1);
  });

  test('throws what that throws', () => expect(leave(() => sleep(10).then(explode))).rejects.toBe(boom));
});

test("a loop that goes on tells at once of each throw of its inners' cleanups", async () => {
  const firstRows = C.flatMap(() => C.publisher(rows(explode)).pipe(C.first()), { maxPublishers: 1 });
  const loop = C.publisher(range(100)).pipe(firstRows)[Symbol.asyncIterator]();
  for (let i = 0; i < 5; i++) await loop.next();
  await sleep();
  expect(warned().length).toBeGreaterThanOrEqual(5);
  await expect(loop.return()).rejects.toBe(boom);
});

test('cancels during pending reads make no message channel while the loop goes on', async () => {
  async function* silent() {
    yield await new Promise(() => {});
  }
  const channels = jest.spyOn(globalThis, 'MessageChannel');
  const raced = C.flatMap((n) => C.merge(silent(), [n]).pipe(C.first()), { maxPublishers: 1 });
  let count = 0;
  for await (const n of C.publisher(range(1000)).pipe(raced)) count = n + 1;
  expect([count, channels.mock.calls.length]).toEqual([1000, 1]);
  channels.mockRestore();
});

const state = new C.CurrentValueSubject(0).pipe(C.share({ replay: 1 }));

// A promise cannot settle during a synchronous run, so one for each inner would keep all of those in memory.
test.each([
  ['an Observable', (n) => rx.of(n)],
  ['a shared publisher', (n) => C.just(n).pipe(C.share())],
  ['a subscription to one shared publisher', () => state.pipe(C.first())],
  ['an iterator behind the drop-in', (n) => C.publisher(dropIn.from(new Set([n, n + 1]))).pipe(C.first())],
  ['a generator that is left', () => C.publisher(naturals()).pipe(C.first(), C.broadcast())],
])('a loop makes no promise for each synchronous inner that is %s', async (_, inner) => {
  let promises = 0;
  const hook = createHook({ init: (id, type) => (promises += Number(type === 'PROMISE')) });
  const counted = C.publisher(range(1000)).pipe(C.flatMap(inner, { maxPublishers: 1 }), C.count());
  const loop = counted[Symbol.asyncIterator]();
  hook.enable();
  const result = loop.next();
  hook.disable();
  expect((await result).value).toBe(1000);
  expect(promises).toBeLessThan(10);
});

describe.each([{}, { ordered: false }, { key: () => 0 }])('with %p, a call that cancels', (options) => {
  const cancelWithin = (stage) => {
    const input = new C.PassthroughSubject<number>();
    const running = input.pipe(stage(() => running.unsubscribe())).subscribe();
    input.send(1);
  };

  test('and then throws leaves no rejection unhandled', () => {
    const rejection = Promise.reject(boom);
    const then = jest.spyOn(rejection, 'then');
    cancelWithin((cancel) => C.asyncMap((n) => (cancel(n), rejection), options));
    expect(then.mock.calls).toEqual([[undefined, expect.any(Function)]]);
  });

  test('and returns a stream has it closed', () => {
    const unread = Readable.from([1]);
    cancelWithin((cancel) => C.flatMap(() => (cancel(), C.publisher(unread).pipe(C.prefix(1))), options));
    expect(unread.destroyed).toBe(true);
  });
});
