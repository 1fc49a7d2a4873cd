import { getEventListeners } from 'node:events';
import {
  append,
  asyncMap,
  broadcast,
  deferred,
  delay,
  fail,
  just,
  prefix,
  publisher,
  record,
  retry,
} from '../../../src';
import { boom, ended, explode, failed, finished, naturals, range, reported, sleep, until, watch } from '../../support';

async function take(source, count) {
  const values = [];
  for await (const value of source) if (values.push(value) === count) break;
  return values;
}

describe.each([{}, { ordered: false }, { key: (n) => n }])('with %p', (order) => {
  const mapped = (work, options, source = range(10)) =>
    publisher(source).pipe(asyncMap(work, { concurrency: 4, ...order, ...options }));
  const slowAfterFirst = (log) => async (n) => {
    await sleep(n === 0 ? 0 : 30);
    log.push(n);
    return n;
  };

  test("onCancel: 'wait' has a loop wait for the calls that run, which it does not by default", async () => {
    const [waited, abandoned] = [[], []];
    await take(mapped(slowAfterFirst(waited), { onCancel: 'wait' }), 1);
    const atReturn = [...waited];
    await take(mapped(slowAfterFirst(abandoned)), 1);
    expect(abandoned).toEqual([0]);
    await sleep(50);
    expect([atReturn.slice(0, 4), waited]).toEqual([range(4), atReturn]);
  });

  test('it waits after a failure too, through a retry and a broadcast, and aborts first', async () => {
    let [running, aborted] = [0, 0];
    const work = async (n, signal) => {
      if (n === 0) throw boom;
      running++;
      await sleep(20);
      running--;
      aborted += Number(signal.aborted);
    };
    await expect(take(mapped(work, { onCancel: 'wait' }).pipe(retry(1), broadcast()), 9)).rejects.toBe(boom);
    expect([running, aborted]).toEqual([0, 6]);
  });

  test('each result is delivered or discarded, once', async () => {
    for (const count of range(10, 1)) {
      const [made, discarded] = [[], []];
      const work = (n) => sleep(n % 3).then(() => (made.push(n), n));
      const onDiscard = (n) => sleep().then(() => discarded.push(n));
      const delivered = await take(mapped(work, { onCancel: 'wait', onDiscard }), count);
      expect([...delivered, ...discarded].sort()).toEqual(made.sort());
    }
  });

  test('a result that comes after the cancel is discarded then', async () => {
    const onDiscard = jest.fn();
    watch(mapped((n) => sleep(5).then(() => n), { onDiscard }, [7])).cancel();
    await sleep(30);
    expect(onDiscard.mock.calls).toEqual([[7]]);
  });

  test('a throw from onDiscard goes to the loop, or else is reported', async () => {
    const source = mapped(async (n) => n, { onDiscard: explode }, [1, 2]);
    await expect(take(source, 1)).rejects.toBe(boom);
    watch(source.pipe(prefix(1)));
    await sleep();
    expect(await reported()).toEqual([boom]);
  });

  test.each([
    ['that were held', (failure) => failure.pipe(delay(5))],
    ['whose promises have resolved', (failure) => failure],
  ])("results %s come before the source's failure", async (_, when) => {
    const subscriber = watch(
      mapped(async (n) => n, {}, publisher([1, 2, 3]).pipe(append(when(fail(boom))))),
      0,
    );
    await sleep(30);
    subscriber.request(9);
    await sleep();
    expect(subscriber).toMatchObject({ values: [1, 2, 3], completion: failed(boom) });
  });
});

test('unordered, a failed call aborts the others at once, and follows the results that are ready', async () => {
  let slowSignal;
  const work = async (n, signal) => {
    if (n === 2) await new Promise(() => (slowSignal = signal));
    if (n === 3) await sleep().then(explode);
    return n;
  };
  const subscriber = watch(publisher([1, 2, 3]).pipe(asyncMap(work, { concurrency: 3, ordered: false })), 0);
  await sleep(20);
  expect(slowSignal.aborted).toBe(true);
  subscriber.request(1);
  expect(subscriber).toMatchObject({ values: [1], completion: failed(boom) });
});

test("unordered calls that are waited for finish before the source's failure", async () => {
  const save = (n, signal) => sleep(5).then(() => (signal.aborted ? 0 : n));
  const saved = record([1, 2], failed(boom)).pipe(asyncMap(save, { concurrency: 4, ordered: false, onCancel: 'wait' }));
  expect(await ended(saved)).toMatchObject({ values: [1, 2], completion: failed(boom) });
});

test('a callback with no source text gets the signal', async () => {
  const bound = (async (n, ...rest) => rest[0] instanceof AbortSignal).bind(null);
  expect((await ended(just(1).pipe(asyncMap(bound)))).values).toEqual([true]);
});

test('bad options are refused', () => {
  expect(() => asyncMap(String, { onCancel: 'stop' })).toThrow(/asyncMap: onCancel must be 'abandon' or 'wait'/);
  expect(() => asyncMap(String, { onDiscard: 1 })).toThrow(/asyncMap: onDiscard must be a function/);
});

describe('asyncMap', () => {
  test('keeps an array or a string as one value, and takes a result that is no promise', async () => {
    expect((await ended(publisher([[1, 2], 'ab']).pipe(asyncMap((value) => value)))).values).toEqual([[1, 2], 'ab']);
  });

  test.each([
    [{ concurrency: 2 }, [20, 1]],
    [{ concurrency: 2, ordered: false }, [1, 20]],
    [{ concurrency: 2, ordered: false, key: () => 0 }, [20, 1]],
    [{ ordered: false }, [20, 1]],
  ])('with %p gives %p', async (options, expected) => {
    const { values } = await ended(publisher([20, 1]).pipe(asyncMap((ms) => sleep(ms).then(() => ms), options)));
    expect(values).toEqual(expected);
  });

  test('aborts the calls that are running, and no signal gathers listeners', async () => {
    const signals = [];
    const work = (n, signal) => {
      signal.addEventListener('abort', () => {});
      return signals.push(signal) <= 100 ? n : new Promise(() => {});
    };
    await ended(publisher(naturals()).pipe(asyncMap(work, { concurrency: 3 }), prefix(100)));
    expect(signals.map(({ aborted }) => aborted)).toEqual([...Array(100).fill(false), true, true]);
    expect(new Set(signals.map((signal) => getEventListeners(signal, 'abort').length))).toEqual(new Set([1]));
  });

  test.each([
    (_, signal = null) => signal,
    (_, ...rest) => rest[0],
    (...all) => all[1],
    function (n) {
      // eslint-disable-next-line prefer-rest-params
      return arguments[n];
    },
    ((_, __, signal) => signal).bind(null, 0),
  ])('any callback that can see a signal gets one (%#)', async (work) => {
    expect((await ended(just(1).pipe(asyncMap(work)))).values).toEqual([expect.any(AbortSignal)]);
  });
});

describe("asyncMap's onError", () => {
  const evenOnly = (n) => (n % 2 ? explode() : n);

  test.each([{}, { concurrency: 3 }, { concurrency: 3, ordered: false }, { concurrency: 3, key: (n) => n % 3 }])(
    'gets each error with its value, and the rest go on: %j',
    async (options) => {
      for (const transform of [evenOnly, async (n) => evenOnly(n)]) {
        const onError = jest.fn();
        const { values, completion } = await ended(
          publisher(range(7)).pipe(asyncMap(transform, { ...options, onError })),
          1,
          1,
        );
        expect([values.sort(), completion]).toEqual([[0, 2, 4, 6], finished]);
        expect(onError.mock.calls.sort()).toEqual([1, 3, 5].map((n) => [boom, n]));
      }
    },
  );

  test('is awaited in its slot, so a slow one slows the source', async () => {
    const source = naturals();
    const onError = jest.fn(() => new Promise(() => {}));
    const subscriber = watch(publisher(source).pipe(asyncMap(explode, { concurrency: 2, onError })));
    await sleep(5);
    expect([source.read, onError.mock.calls.length]).toEqual([2, 2]);
    subscriber.cancel();
  });

  test('fails the stream by throwing, which retry hears', async () => {
    let attempts = 0;
    const onError = async (error) => (attempts === 1 ? Promise.reject(error) : undefined);
    const rows = deferred(() => [++attempts * 10, 1, 2]).pipe(asyncMap(evenOnly, { onError }), retry(1));
    expect((await ended(rows)).values).toEqual([10, 20, 2]);
  });

  test("does not hear of the stream's abort, and does of a call's own timeout", async () => {
    const untilAborted = (signal) => new Promise((_, reject) => (signal.onabort = () => reject(signal.reason)));
    const onError = jest.fn();
    watch(just(1).pipe(asyncMap((_, signal) => untilAborted(signal), { onError }))).cancel();
    await ended(just(2).pipe(asyncMap(() => untilAborted(AbortSignal.timeout(1)), { onError })));
    expect(onError.mock.calls.map(([error, n]) => [error.name, n])).toEqual([['TimeoutError', 2]]);
  });

  test("leaves upstream's failure alone", async () => {
    const onError = jest.fn();
    expect((await ended(deferred(explode).pipe(asyncMap(String, { onError })))).completion).toEqual(failed(boom));
    expect(onError).not.toHaveBeenCalled();
  });

  test('a loop that waits for its calls waits for it too, and onDiscard gets only results', async () => {
    const log = [];
    const onError = async (_, n) => {
      log.push(`writing ${n}`);
      await sleep(5);
      log.push(`wrote ${n}`);
    };
    const options = { concurrency: 3, onCancel: 'wait', onError, onDiscard: (n) => log.push(`discarded ${n}`) };
    for await (const n of publisher(range(3)).pipe(asyncMap(evenOnly, options))) {
      await until(() => log.length > n);
      break;
    }
    expect(log.sort()).toEqual(['discarded 2', 'writing 1', 'wrote 1']);
  });
});
