import { broadcast, filter, prefix, publisher, record, zip } from '../../../src';
import { TestPublisher } from '../../../src/testing';
import { boom, failed, finished, naturals, range, warned, warnings, watch } from '../../support';

describe('broadcast', () => {
  test('starts when all are there, and keeps the fastest within size of the slowest', () => {
    const source = naturals();
    const shared = publisher(source).pipe(broadcast({ subscribers: 2, size: 4 }));
    const fast = watch(shared);
    expect(source.read).toBe(0);
    const slow = watch(shared, 1);
    expect([fast.values, slow.values]).toEqual([range(5), [0]]);
    slow.request(4999);
    expect([fast.values, slow.values]).toEqual([range(5004), range(5000)]);
  });

  test('one that leaves holds nobody back, and the last to leave cancels', () => {
    const source = naturals();
    const shared = publisher(source).pipe(broadcast({ subscribers: 2 }));
    const [stalled, reader] = [watch(shared, 0), watch(shared, 100)];
    stalled.cancel();
    expect([reader.values, source.closed]).toEqual([range(100), 0]);
    reader.cancel();
    expect(source).toMatchObject({ read: 116, closed: 1 });
  });

  test('one that is cancelled by another in the middle of a value holds nobody back', () => {
    const shared = publisher(range(50)).pipe(broadcast({ subscribers: 3, size: 1 }));
    shared.sink(() => victim.cancel());
    const victim = watch(shared, 0);
    expect(watch(shared).values).toEqual(range(50));
  });

  test("a failure waits behind each one's values, and a latecomer gets it alone", () => {
    const shared = record([1, 2], failed(boom)).pipe(broadcast({ subscribers: 2 }));
    const [slow, fast] = [watch(shared, 1), watch(shared)];
    expect([slow.completion, fast.completion]).toEqual([undefined, failed(boom)]);
    slow.request(1);
    expect([slow, watch(shared)]).toMatchObject([[1, 2], []].map((values) => ({ values, completion: failed(boom) })));
  });

  test('starts again after all have left', () => {
    const source = new TestPublisher();
    const shared = source.pipe(broadcast());
    watch(shared).cancel();
    watch(shared);
    expect(source).toMatchObject({ subscriptionCount: 2, cancelCount: 1, demands: [16] });
  });
});

describe('a broadcast that waits', () => {
  const rowsFor = (subscribers, size = 4) => publisher(range(100)).pipe(broadcast({ subscribers, size }));
  const zipped = (rows) => watch(zip(rows, rows.pipe(filter((n) => n % 10 === 0))), 1, 1);
  beforeEach(() => jest.useFakeTimers());

  test.each([
    ['for a branch that waits for it', () => zipped(rowsFor(2)), /raise size/],
    ['for a subscriber that has left', (rows = rowsFor(2)) => (watch(rows).cancel(), watch(rows)), /1 more/],
    ['for a prefix(0)', (rows = rowsFor(2)) => (watch(rows.pipe(prefix(0))), watch(rows)), /1 more/],
  ])('%s says so once, unless it has finished', (_, start, cure) => {
    const subscriber = start();
    jest.advanceTimersByTime(9000);
    expect(warnings).toEqual([]);
    jest.advanceTimersByTime(60_000);
    expect([subscriber.completion, warnings[0].message]).toEqual([undefined, expect.stringMatching(cure)]);
    expect([warned(), jest.getTimerCount()]).toEqual([['stalled broadcast'], 0]);
  });

  test('finishes with the cure', () => expect(zipped(rowsFor(2, 100)).completion).toEqual(finished));

  test('says nothing while values move, or while nobody wants one', () => {
    const rows = rowsFor(2);
    const [slow] = [watch(rows, 0), watch(rows)];
    watch(rowsFor(1), 0);
    for (let i = 0; i < 20; i++) {
      jest.advanceTimersByTime(5000);
      slow.request(1);
    }
    expect([slow.values, warned()]).toEqual([range(20), []]);
  });
});
