import * as C from '../../src';
import { boom, ended, explode, failed, range, reported, sleep, watch } from '../support';

async function take(source, count) {
  const values = [];
  for await (const value of source) if (values.push(value) === count) break;
  return values;
}

describe.each([{}, { ordered: false }, { key: (n) => n }])('with %p', (order) => {
  const mapped = (work, options, source = range(10)) =>
    C.publisher(source).pipe(C.asyncMap(work, { concurrency: 4, ...order, ...options }));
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
    await expect(take(mapped(work, { onCancel: 'wait' }).pipe(C.retry(1), C.broadcast()), 9)).rejects.toBe(boom);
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
    watch(source.pipe(C.prefix(1)));
    await sleep();
    expect(await reported()).toEqual([boom]);
  });

  test.each([
    ['that were held', (failure) => failure.pipe(C.delay(5))],
    ['whose promises have resolved', (failure) => failure],
  ])("results %s come before the source's failure", async (_, when) => {
    const subscriber = watch(
      mapped(async (n) => n, {}, C.publisher([1, 2, 3]).pipe(C.append(when(C.fail(boom))))),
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
  const subscriber = watch(C.publisher([1, 2, 3]).pipe(C.asyncMap(work, { concurrency: 3, ordered: false })), 0);
  await sleep(20);
  expect(slowSignal.aborted).toBe(true);
  subscriber.request(1);
  expect(subscriber).toMatchObject({ values: [1], completion: failed(boom) });
});

test("unordered calls that are waited for finish before the source's failure", async () => {
  const save = (n, signal) => sleep(5).then(() => (signal.aborted ? 0 : n));
  const saved = C.record([1, 2], failed(boom)).pipe(
    C.asyncMap(save, { concurrency: 4, ordered: false, onCancel: 'wait' }),
  );
  expect(await ended(saved)).toMatchObject({ values: [1, 2], completion: failed(boom) });
});

test('a callback with no source text gets the signal', async () => {
  const bound = (async (n, ...rest) => rest[0] instanceof AbortSignal).bind(null);
  expect((await ended(C.just(1).pipe(C.asyncMap(bound)))).values).toEqual([true]);
});

test('bad options are refused', () => {
  expect(() => C.asyncMap(String, { onCancel: 'stop' })).toThrow(/asyncMap: onCancel must be 'abandon' or 'wait'/);
  expect(() => C.asyncMap(String, { onDiscard: 1 })).toThrow(/asyncMap: onDiscard must be a function/);
});
