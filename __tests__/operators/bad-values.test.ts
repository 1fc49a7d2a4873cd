import { inspect } from 'node:util';
import { z } from 'zod';
import { asyncMap, decode, deferred, just, lines, publisher, retry } from '../../src';
import { boom, ended, explode, failed, finished, naturals, range, sleep, until, warned, watch } from '../support';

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

describe('decode', () => {
  const schema = z.object({ id: z.number() });
  const TEXT = '{"id":1}\n{"id":2,\n{"id":"3"}\n\n{"id":5}';
  const errorOf = (text) => watch(just(text).pipe(lines(), decode(schema))).completion.error;

  test('onError gets each bad value, and each subscription counts from 1', () => {
    const bad = [];
    const onError = (error, value) => bad.push([error.position, error.value === value, value]);
    const rows = just(TEXT).pipe(lines(), decode(schema, { onError }));
    for (const { values, completion } of [watch(rows), watch(rows, 1, 1)]) {
      expect([values, completion]).toEqual([[{ id: 1 }, { id: 5 }], finished]);
      expect(bad.splice(0, 3)).toEqual([
        [2, true, '{"id":2,'],
        [3, true, '{"id":"3"}'],
        [4, true, ''],
      ]);
    }
  });

  test('a skipped value is made up for, and a null is not skipped', () => {
    expect(watch(publisher(['?', 'null', '?', '1', '2']).pipe(decode(undefined, { onError() {} })), 2).values).toEqual([
      null,
      1,
    ]);
  });

  test('an asynchronous schema fails the stream, whatever onError would do', () => {
    const decoded = just('1').pipe(
      decode(
        z.number().refine(async () => true),
        { onError() {} },
      ),
    );
    expect(watch(decoded).completion.error.message).toMatch(/asynchronous/);
  });

  test('the error says which value it was, and a log of it does not show the value', () => {
    expect(errorOf(TEXT)).toMatchObject({ position: 2, message: expect.stringMatching(/\(in value 2\)$/) });
    const error = errorOf('{"id":1}\n{"password":"hunter2"}');
    expect([error.position, error.value]).toEqual([2, '{"password":"hunter2"}']);
    expect(inspect(error)).not.toContain('hunter2');
  });

  test.each([JSON.stringify({ id: 1 }, null, 2), JSON.stringify([{ id: 1 }], null, 2), '[{"id":1},\n{"id":2}]'])(
    'one document that was split into lines is named as such: %j',
    (text) => expect(errorOf(text).message).toMatch(/one JSON document that was split into lines/),
  );

  test('a second argument that is not its options is still ignored', () => {
    const [mapped] = [Number].map(decode);
    expect([watch(just('1').pipe(mapped)).values, warned()]).toEqual([[1], []]);
    expect([watch(just('1').pipe(decode(Number, { onErorr() {} }))).values, warned()]).toEqual([
      [1],
      ['misuse decode'],
    ]);
  });
});
