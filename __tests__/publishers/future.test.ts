import { deferred, Future, retry } from '../../src';
import { boom, explode, failed, finished, reported, watch } from '../support';

test('a Future runs at once and once, and keeps its first result', async () => {
  const work = jest.fn((resolve, reject) => [resolve(1), resolve(2), reject(boom)]);
  const future = new Future(work);
  expect(work).toHaveBeenCalledTimes(1);
  expect([watch(future), watch(future, 0)]).toMatchObject([
    { values: [1], completion: finished },
    { values: [], completion: undefined },
  ]);
  expect([await future.value, work.mock.calls.length]).toEqual([1, 1]);
});

test('a throw or a rejected async function fails it', async () => {
  expect(watch(new Future(explode), 0).completion).toEqual(failed(boom));
  await expect(new Future(async () => explode()).value).rejects.toBe(boom);
});

test('a throw after the result is reported', async () => {
  expect(await new Future((resolve) => explode(resolve(1))).value).toBe(1);
  expect(await reported()).toEqual([boom]);
});

test('deferred lets retry run it again', () => {
  let runs = 0;
  const create = () => new Future((resolve, reject) => (++runs < 3 ? reject(boom) : resolve(runs)));
  expect(watch(deferred(create).pipe(retry(2))).values).toEqual([3]);
});
