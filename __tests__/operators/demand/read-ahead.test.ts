import { append, asyncMap, fail, prefix, publisher, readAhead } from '../../../src';
import { TestPublisher } from '../../../src/testing';
import { boom, failed, naturals, range, sleep, watch } from '../../support';

test.each([0, 1, 16])('it stays %i values ahead of demand, and closes its source on a cancel', (count) => {
  const source = naturals();
  const subscriber = watch(publisher(source).pipe(readAhead(count)), 0);
  expect(source.read).toBe(count);
  subscriber.request(40);
  expect([subscriber.values, source.read]).toEqual([range(40), 40 + count]);
  subscriber.cancel();
  expect(source.closed).toBe(1);
});

test('Infinity asks for everything, and so does unlimited demand', () => {
  const source = new TestPublisher();
  watch(source.pipe(readAhead(Infinity)), 0);
  watch(source.pipe(readAhead(2)));
  expect(source.demands).toEqual([Infinity, Infinity]);
});

test('what it holds comes before a failure', () => {
  const subscriber = watch(publisher([1, 2]).pipe(append(fail(boom)), readAhead(5)), 1);
  expect([subscriber.values, subscriber.completion]).toEqual([[1], undefined]);
  subscriber.request(1);
  expect([subscriber.values, subscriber.completion]).toEqual([[1, 2], failed(boom)]);
});

test('a large request during a delivery does not pour the source into its queue', () => {
  const source = naturals();
  const subscriber = watch(publisher(source).pipe(readAhead(2), prefix(10)), 0, 100_000);
  subscriber.request(1);
  expect([subscriber.values, source.read]).toEqual([range(10), 10]);
});

test('the step before it works while the loop is busy', async () => {
  const fetched = [];
  const pages = publisher(range(9)).pipe(
    asyncMap(async (n) => fetched.push(n)),
    readAhead(3),
  );
  for await (const page of pages) {
    await sleep();
    if (page === 1) break;
  }
  // One for the loop, three ahead, and one in the slot of asyncMap.
  expect(fetched).toEqual(range(5));
});
