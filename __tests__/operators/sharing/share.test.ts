import {
  CurrentValueSubject,
  deferred,
  PassthroughSubject,
  prefix,
  publisher,
  ReplaySubject,
  retry,
  share,
} from '../../../src';
import { TestPublisher } from '../../../src/testing';
import { boom, failed, finished, naturals, range, warned, watch } from '../../support';

test('share stops an endless synchronous source when its last subscriber leaves', () => {
  const source = naturals();
  expect(watch(publisher(source).pipe(share(), prefix(2))).values).toEqual([0, 1]);
  expect(source).toMatchObject({ read: 2, closed: 1 });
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

describe('reset', () => {
  const fresh = () => share({ replay: 1, reset: true });

  test('it replays while anyone stays, and not to one who returns', () => {
    const status = new PassthroughSubject();
    const shared = status.pipe(fresh());
    const first = watch(shared);
    status.send('online');
    const second = watch(shared);
    first.cancel();
    const third = watch(shared);
    [second, third].forEach((subscriber) => subscriber.cancel());
    const returning = watch(shared);
    status.send('away');
    expect([second.values, third.values, returning.values]).toEqual([['online'], ['online'], ['away']]);
  });

  test('one who returns to a state gets it once', () => {
    const shared = new CurrentValueSubject('online').pipe(fresh());
    watch(shared).cancel();
    expect(watch(shared).values).toEqual(['online']);
  });

  test('one who leaves during a burst resets it too', () => {
    const source = naturals();
    const two = publisher(source).pipe(fresh(), prefix(2));
    expect([watch(two).values, watch(two).values, source.closed]).toEqual([[0, 1], [2, 3], 2]);
  });

  test('a source that has finished runs again, and a slow subscriber of the old run cannot reset the new one', () => {
    const runs = [];
    const shared = deferred(() => runs[runs.push(new TestPublisher()) - 1]).pipe(fresh());
    const slow = watch(shared, 0);
    runs[0].send('old');
    runs[0].sendCompletion(finished);
    watch(shared);
    runs[1].send('new');
    slow.request(1);
    expect([slow.values, slow.completion, watch(shared).values, runs.length]).toEqual([['old'], finished, ['new'], 2]);
  });

  test('subscribers that retry share one new run', () => {
    const runs = [];
    const shared = deferred(() => runs[runs.push(new TestPublisher()) - 1]).pipe(fresh(), retry(1));
    const subscribers = [watch(shared), watch(shared)];
    runs[0].sendCompletion(failed(boom));
    runs[1].send('back');
    expect([subscribers.map(({ values }) => values), runs.length, warned()]).toEqual([[['back'], ['back']], 2, []]);
  });
});
