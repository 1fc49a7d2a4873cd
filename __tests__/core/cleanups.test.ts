import * as rx from 'rxjs';
import * as C from '../../src';
import { TestScheduler } from '../../src/testing';
import { boom, explode, sleep, until, warned } from '../support';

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
