import { CurrentValueSubject, deferred, PassthroughSubject, prefix, publisher, retry, share } from '../../src';
import { TestPublisher } from '../../src/testing';
import { boom, failed, finished, naturals, warned, watch } from '../support';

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
