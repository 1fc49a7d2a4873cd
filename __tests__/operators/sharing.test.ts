import * as rx from 'rxjs';
import { broadcast, CurrentValueSubject, multicast, PassthroughSubject, prefix, Publisher } from '../../src';
import { publisher, record, ReplaySubject, share } from '../../src';
import { TestPublisher } from '../../src/testing';
import { boom, explode, failed, finished, naturals, range, warned, watch } from '../support';

test('share stops an endless synchronous source when its last subscriber leaves', () => {
  const source = naturals();
  expect(watch(publisher(source).pipe(share(), prefix(2))).values).toEqual([0, 1]);
  expect(source).toMatchObject({ read: 2, closed: 1 });
});

test("multicast's factory is called once, at first use", () => {
  const [source, create] = [new TestPublisher(), jest.fn(() => new CurrentValueSubject(0))];
  const shared = source.pipe(multicast(create));
  expect(create).not.toHaveBeenCalled();
  shared.connect();
  source.send(1);
  expect([watch(shared).values, create.mock.calls.length]).toEqual([[1], 1]);
});

test('a connect whose factory throws can be tried again', () => {
  const source = new TestPublisher();
  const shared = source.pipe(multicast(jest.fn(() => new PassthroughSubject()).mockImplementationOnce(explode)));
  expect(() => shared.connect()).toThrow(boom);
  shared.connect();
  expect(source.subscriptionCount).toBe(1);
});

class OwnSubject extends Publisher {
  constructor(inner = new ReplaySubject(9)) {
    super(inner);
    Object.assign(this, { send: inner.send, sendCompletion: inner.sendCompletion });
  }
}

test.each([
  ["one of the user's own", () => new OwnSubject()],
  ["RxJS's", () => new rx.ReplaySubject()],
])('multicast takes a subject that is %s', (_, create) => {
  const shared = record([1, 2], failed(boom)).pipe(multicast(create()));
  const early = watch(shared, 1);
  shared.connect();
  early.request(1);
  for (const each of [early, watch(shared)]) expect(each).toMatchObject({ values: [1, 2], completion: failed(boom) });
});

describe('replay', () => {
  test('gives a late subscriber the last values first, before and after the end', () => {
    const source = new TestPublisher();
    const shared = source.pipe(share({ replay: 2 }));
    watch(shared);
    range(3).forEach((n) => source.send(n));
    const late = watch(shared);
    source.send(3);
    source.sendCompletion(finished);
    const last = watch(shared, 1);
    expect([late.values, last.values, last.completion]).toEqual([[1, 2, 3], [2], undefined]);
    last.request(1);
    expect([last.values, last.completion, source.subscriptionCount]).toEqual([[2, 3], finished, 1]);
  });

  test('a send from inside the replay follows it', () => {
    const [subject, seen] = [new ReplaySubject(2), []];
    [1, 2].forEach(subject.send);
    subject.sink((n) => seen.push(n) === 1 && subject.send(3));
    expect(seen).toEqual([1, 2, 3]);
  });

  test('a busy subscriber keeps the newest, and the rest go to onDrop', () => {
    const onDrop = jest.fn();
    const subject = new ReplaySubject(2, { onDrop });
    const busy = watch(subject, 0);
    range(4).forEach(subject.send);
    subject.complete();
    subject.send(9);
    busy.request(9);
    expect([busy.values, busy.completion, onDrop.mock.calls.flat(), warned()]).toEqual([[2, 3], finished, [0, 1], []]);
  });
});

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
