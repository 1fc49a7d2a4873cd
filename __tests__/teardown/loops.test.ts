import { createHook } from 'node:async_hooks';
import { Readable } from 'node:stream';
import * as rx from 'rxjs';
import * as C from '../../src';
import * as dropIn from '../../src/rxjs';
import { TestScheduler } from '../../src/testing';
import { boom, explode, naturals, range, sleep, until, warned } from '../support';

function cursor(onClose = () => {}) {
  const state = {
    closed: false,
    async *[Symbol.asyncIterator]() {
      try {
        for (let n = 0; ; n++) yield n;
      } finally {
        await sleep(10);
        state.closed = true;
        onClose();
      }
    },
  };
  return state;
}

async function drain(source, limit = Infinity) {
  const values = [];
  for await (const value of source.values) if (values.push(value) === limit) break;
  return values;
}

const ENDINGS = {
  break: (source) => drain(source, 2),
  prefix: (source) => drain(source.pipe(C.prefix(2))),
  'prefix, long before the end': (source) => drain(source.pipe(C.prefix(2), C.delay(1), C.collect())),
  'prefix of an inner': (source) => drain(C.just(0).pipe(C.flatMap(() => source.pipe(C.prefix(2))))),
  'break with a read under way': (source) => drain(source.pipe(C.flatMap(async (n) => n, { maxPublishers: 4 })), 2),
  'break beyond a broadcast': (source) => drain(source.pipe(C.zipWith(rx.interval(1)), C.broadcast({ size: 1 })), 1),
  'prefix ahead of a broadcast': (source) => drain(source.pipe(C.prefix(2), C.broadcast())),
  'break beyond a subscribeOn': (source) => drain(source.pipe(C.subscribeOn(C.DispatchQueue.main)), 2),
  'break beyond a stock operator': (source) =>
    drain(
      source.pipe(
        C.zipWith(rx.interval(1)),
        C.buffer({ size: 1, prefetch: 'keepFull' }),
        C.prefix(9),
        rx.tap(() => {}),
        C.publisher,
      ),
      1,
    ),
};

describe.each(Object.entries(ENDINGS))('a loop that ends by %s', (_, run) => {
  test("waits for the source's finally", async () => {
    const source = cursor();
    await run(C.publisher(source));
    expect(source.closed).toBe(true);
  });

  test('throws what that throws', () => expect(run(C.publisher(cursor(explode)))).rejects.toBe(boom));
});

test('a failure waits too, and wins over the error of the cleanup, which is a warning', async () => {
  const source = cursor(explode);
  const failing = C.publisher(source).pipe(C.flatMap(() => C.fail('first'), { maxPublishers: 1 }));
  await expect(drain(failing)).rejects.toBe('first');
  expect([source.closed, warned()]).toEqual([true, ['cleanup values']]);
});

test("a synchronous generator's finally throws into the loop too", async () => {
  function* rows() {
    try {
      yield* [1, 2, 3];
    } finally {
      explode();
    }
  }
  await expect(drain(C.publisher(rows()), 1)).rejects.toBe(boom);
  await expect(drain(C.publisher(rows()).pipe(C.first()))).rejects.toBe(boom);
});

test('it does not wait behind a read that has not returned, and a late throw is a warning', async () => {
  let answer;
  async function* stuck() {
    try {
      yield 1;
      yield await new Promise((resolve) => (answer = resolve));
    } finally {
      explode();
    }
  }
  jest.useFakeTimers();
  expect(await drain(C.publisher(stuck()).pipe(C.buffer({ size: 5, prefetch: 'keepFull' })), 1)).toEqual([1]);
  jest.useRealTimers();
  answer(2);
  await until(() => warned().includes('cleanup values'));
});

test("it does not wait for a test's scheduler", async () => {
  const scheduler = new TestScheduler();
  const reading = drain(C.publisher([1, 2]).pipe(C.subscribeOn(scheduler)), 1);
  scheduler.advance();
  expect(await reading).toEqual([1]);
});

test('a publisher is async iterable itself', async () => {
  const [source, seen] = [cursor(), []];
  for await (const n of C.publisher(source)) if (seen.push(n) === 2) break;
  expect([seen, source.closed]).toEqual([[0, 1], true]);
});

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
