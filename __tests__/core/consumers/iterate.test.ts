import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { publisher, record } from '../../../src';
import { TestPublisher } from '../../../src/testing';
import { boom, failed, naturals, sleep, until } from '../../support';

describe('values', () => {
  test('requests one value for each step, and leaving the loop cancels', async () => {
    const source = naturals();
    for await (const n of publisher(source).values) {
      await sleep();
      expect(source.read).toBe(n + 1);
      if (n === 2) break;
    }
    expect(source).toMatchObject({ read: 3, closed: 1 });
  });

  test('throws a failure once, after the values', async () => {
    const iterator = record([1], failed(boom)).values[Symbol.asyncIterator]();
    expect(await iterator.next()).toEqual({ done: false, value: 1 });
    await expect(iterator.next()).rejects.toBe(boom);
    expect(await iterator[Symbol.asyncIterator]().next()).toEqual({ done: true });
  });

  test('answers overlapping steps in order, and return() ends those that wait', async () => {
    const source = new TestPublisher();
    const iterator = source.values[Symbol.asyncIterator]();
    const steps = [iterator.next(), iterator.next()];
    source.send('a');
    await iterator.return();
    expect([await Promise.all(steps), source.cancelCount]).toEqual([[{ done: false, value: 'a' }, { done: true }], 1]);
  });

  test("is paced by Node's pipeline", async () => {
    const [source, abort] = [naturals(), new AbortController()];
    const stalled = new Writable({ objectMode: true, highWaterMark: 4, write() {} });
    const running = pipeline(publisher(source).values, stalled, { signal: abort.signal });
    await sleep(10);
    expect(source.read).toBe(4);
    abort.abort();
    await expect(running).rejects.toMatchObject({ name: 'AbortError' });
    await until(() => source.closed === 1);
  });
});
