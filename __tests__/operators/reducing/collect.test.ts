import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { append, asyncMap, broadcast, collect, collectByTimeOrCount, deferred, fail } from '../../../src';
import { flatMap, PassthroughSubject, publisher, rateLimit, retry } from '../../../src';
import { from } from '../../../src/rxjs';
import { TestPublisher, TestScheduler } from '../../../src/testing';
import { boom, ended, failed, finished, naturals, warned, watch } from '../../support';

const weight = (n) => n;

describe.each([
  ['collect', (count, options) => collect(count, options)],
  ['collectByTimeOrCount', (count, options, scheduler) => collectByTimeOrCount(1e6, count, { ...options, scheduler })],
])('%s', (name, create) => {
  function start(source, count, options, demand = Infinity) {
    const scheduler = new TestScheduler();
    const subscriber = watch(publisher(source).pipe(create(count, options, scheduler)), demand);
    scheduler.advance();
    return { subscriber, request: (n) => (subscriber.request(n), scheduler.advance()) };
  }
  const failing = (values) => publisher(values).pipe(append(fail(boom)));

  test.each([
    [undefined, [[1, 2]]],
    ['drop', [[1, 2]]],
    ['flush', [[1, 2], [3]]],
  ])('with onFailure: %s, a failure follows %j', (onFailure, values) => {
    const { subscriber } = start(failing([1, 2, 3]), 2, { onFailure });
    expect([subscriber.values, subscriber.completion]).toEqual([values, failed(boom)]);
  });

  test('flushes no empty batch', () => {
    const { subscriber } = start(failing([1, 2]), 2, { onFailure: 'flush' });
    expect([subscriber.values, subscriber.completion]).toEqual([[[1, 2]], failed(boom)]);
  });

  test('a failure waits behind a flushed batch that is not owed yet', () => {
    const { subscriber, request } = start(failing([3, 3]), 9, { maxWeight: 5, weight, onFailure: 'flush' }, 1);
    expect([subscriber.values, subscriber.completion]).toEqual([[[3]], undefined]);
    request(1);
    expect([subscriber.values, subscriber.completion]).toEqual([[[3], [3]], failed(boom)]);
  });

  test('a value that would pass the limit starts the next batch, and a heavier one goes alone', () => {
    const { subscriber } = start([2, 2, 2, 9, 0, 5, 1, 1, 1, 1], 3, { maxWeight: 5, weight });
    expect(subscriber.values).toEqual([[2, 2], [2], [9], [0, 5], [1, 1, 1], [1]]);
  });

  test('at any pace the batches are the greedy ones, and upstream is read no further than they need', () => {
    const counts = fc.constantFrom(1, 2, 4, Infinity);
    const requests = fc.array(fc.constantFrom(1, 1, 2, 3, Infinity));
    fc.assert(
      fc.property(fc.array(fc.nat(7), { maxLength: 30 }), counts, requests, (weights, count, demands) => {
        const sum = (batch) => batch.reduce((a, b) => a + b, 0);
        const isFull = (batch) => batch.length === count || sum(batch) >= 5;
        const batches = [];
        for (const n of weights) {
          const last = batches.at(-1);
          if (last && !isFull(last) && sum(last) + n <= 5) last.push(n);
          else batches.push([n]);
        }
        const weigh = jest.fn(weight);
        const { subscriber, request } = start(weights, count, { maxWeight: 5, weight: weigh }, 0);
        let asked = 0;
        for (const demand of demands) {
          request(demand);
          const owed = batches.slice(0, (asked += demand));
          const needed = owed.flat().length + (owed.length < batches.length && !isFull(owed.at(-1)) ? 1 : 0);
          expect([subscriber.values, weigh.mock.calls.length]).toEqual([owed, needed]);
        }
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test('unlimited demand goes upstream as it is', () => {
    const source = new TestPublisher();
    start(source, 3, { maxWeight: 5, weight });
    expect(source.requests).toEqual([Infinity]);
  });

  test('a weight that throws closes the source, and fails the stream after the flush', () => {
    const source = naturals();
    const clumsy = (n) => (n < 2 ? 1 : [].reduce(weight));
    const { subscriber } = start(source, 9, { maxWeight: 5, weight: clumsy, onFailure: 'flush' });
    expect([subscriber.values, source.read, source.closed]).toEqual([[[0, 1]], 3, 1]);
    expect(subscriber.completion.error.message).toMatch(/empty array/);
  });

  test.each([NaN, -1, undefined, '1'])('a weight of %p fails the stream', (result) => {
    const { error } = start([1], 2, { maxWeight: 5, weight: () => result }).subscriber.completion;
    expect(error.message).toMatch(`${name}: weight's result must be a number from 0`);
  });

  test.each([
    ['onFailure', { onFailure: true }],
    ['weight', { maxWeight: 5 }],
    ['weight', { maxWeight: 5, weight: 1 }],
    ['maxWeight', { weight }],
    ['maxWeight', { maxWeight: NaN, weight }],
  ])('refuses a bad %s in %j', (argument, options) => {
    expect(() => create(2, options)).toThrow(`${name}: ${argument} must be`);
  });

  test('branches of a broadcast batch by their own limits, and each flushes', () => {
    const scheduler = new TestScheduler();
    const shared = failing([2, 2, 2]).pipe(broadcast({ subscribers: 2 }));
    const branch = (maxWeight) => shared.pipe(create(9, { maxWeight, weight, onFailure: 'flush' }, scheduler));
    const subscribers = [5, 9].map((maxWeight) => watch(branch(maxWeight), 1, 1));
    scheduler.advance();
    expect(subscribers.map(({ values, completion }) => [...values, completion])).toEqual([
      [[2, 2], [2], failed(boom)],
      [[2, 2, 2], failed(boom)],
    ]);
  });

  const save = (batch, signal?) => setTimeout(5, batch, { signal });
  test.each([
    ['asyncMap', [asyncMap(save, { concurrency: 4 })]],
    ['an unordered asyncMap', [asyncMap(save, { concurrency: 4, ordered: false })]],
    ['flatMap', [flatMap(save, { maxPublishers: 4 })]],
    ['flatMap, behind a rate limit,', [rateLimit(9, 1), flatMap(save, { maxPublishers: 4 })]],
  ])('%s saves a flushed batch', async (_, stages) => {
    const saved = failing([1, 2, 3]).pipe(create(2, { onFailure: 'flush' }), ...stages);
    expect(await ended(saved)).toMatchObject({ values: [[1, 2], [3]], completion: failed(boom) });
  });

  test("paces the drop-in's sources, and a cancel closes them", () => {
    const source = naturals();
    const { subscriber } = start(from(source), 9, { maxWeight: 4, weight }, 1);
    subscriber.cancel();
    expect([subscriber.values, source.closed]).toEqual([[[0, 1, 2]], 1]);
  });
});

test('each attempt of a retry flushes its own batch, and starts with none', () => {
  let attempts = 0;
  const source = deferred(() => publisher([++attempts]).pipe(append(attempts < 3 ? fail(boom) : [])));
  const subscriber = watch(source.pipe(collect(5, { maxWeight: 3, weight, onFailure: 'flush' }), retry(2)), 1, 1);
  expect([subscriber.values, subscriber.completion]).toEqual([[[1], [2], [3]], finished]);
});

test('a value that is sent from the handler keeps its place', () => {
  const [source, batches] = [new PassthroughSubject(), []];
  source.pipe(collect(9, { maxWeight: 5, weight })).sink((batch) => batches.push(batch) === 1 && source.send(1));
  [3, 4].forEach((n) => source.send(n));
  expect(batches).toEqual([[3], [4, 1]]);
});

test('with no count, collect flushes what came before a failure, and makes an array of nothing only on a finish', () => {
  const outcomes = [publisher([1, 2]).pipe(append(fail(boom))), fail(boom), publisher([])].map(
    (source) => watch(source.pipe(collect(undefined, { onFailure: 'flush' }))).values,
  );
  expect(outcomes).toEqual([[[1, 2]], [], [[]]]);
});

test.each([{ scheduler: new TestScheduler() }, { size: 1 }])(
  'collect ignores an unknown option, with a warning',
  (more) => {
    const { values } = watch(
      publisher([1, 2, 3]).pipe(append(fail(boom)), collect(2, { ...more, onFailure: 'flush' })),
    );
    expect([values, warned()]).toEqual([[[1, 2], [3]], ['misuse collect']]);
  },
);

test('collectByTimeOrCount refuses an unknown option', () => {
  expect(() => collectByTimeOrCount(1, 2, { size: 1 })).toThrow('collectByTimeOrCount: options must be');
});

test('batches by weight alone are never empty', () => {
  const outcomes = [[], [3, 3]].map(
    (values) => watch(publisher(values).pipe(collect(undefined, { maxWeight: 5, weight }))).values,
  );
  expect(outcomes).toEqual([[], [[3], [3]]]);
});

test('a second argument that is no object is ignored, with a warning', () => {
  const [pairs] = [2].map(collect);
  expect([watch(publisher([1, 2]).pipe(pairs)).values, warned()]).toEqual([[[1, 2]], ['misuse collect']]);
});

test('time cuts a light batch, and the next one weighs from nothing', () => {
  const [scheduler, source] = [new TestScheduler(), new TestPublisher()];
  const subscriber = watch(source.pipe(collectByTimeOrCount(10, 9, { maxWeight: 5, weight, scheduler })), 2);
  source.send(4);
  scheduler.advance(10);
  [3, 2].forEach((n) => source.send(n));
  scheduler.advance();
  expect([subscriber.values, source.demands]).toEqual([[[4], [3, 2]], [0]]);
});
