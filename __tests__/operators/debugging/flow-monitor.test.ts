import { delay, flatMap, FlowMonitor, just, publisher } from '../../../src';
import { TestPublisher, TestScheduler } from '../../../src/testing';
import { range, watch } from '../../support';

test('it shows which step the time goes to', () => {
  const scheduler = new TestScheduler();
  const monitor = new FlowMonitor({ scheduler });
  const slow = flatMap((n) => just(n).pipe(delay(10, { scheduler })), { maxPublishers: 1 });
  const pipeline = publisher(range(3)).pipe(monitor.probe('read'), slow, monitor.probe('saved'));
  scheduler.advance(100);
  expect(monitor.snapshot()[0]).toMatchObject({ delivered: 0, waitingFor: 'demand', demandWaitMs: 0 });
  watch(pipeline, 5);
  scheduler.advance(15);
  expect(monitor.snapshot()).toEqual([
    { name: 'read', delivered: 2, owed: 0, waitingFor: 'demand', demandWaitMs: 15, sourceWaitMs: 0 },
    { name: 'saved', delivered: 1, owed: 4, waitingFor: 'source', demandWaitMs: 0, sourceWaitMs: 15 },
  ]);
  scheduler.advance(500);
  expect(monitor.snapshot()[1]).toMatchObject({ delivered: 3, owed: 0, waitingFor: 'nothing', sourceWaitMs: 30 });
});

test('a slow synchronous subscriber is not blamed on the source', () => {
  const scheduler = new TestScheduler();
  const monitor = new FlowMonitor({ scheduler });
  publisher(range(3))
    .pipe(monitor.probe('p'))
    .sink(() => scheduler.advance(7));
  expect(monitor.snapshot()).toMatchObject([{ demandWaitMs: 21, sourceWaitMs: 0 }]);
});

test('probes of one name share a row, and leave the requests as they are', () => {
  const [monitor, source] = [new FlowMonitor(), new TestPublisher()];
  const [first] = [2, 3].map((demand) => watch(source.pipe(monitor.probe('p')), demand));
  source.send('a');
  expect([monitor.snapshot(), source.requests]).toMatchObject([[{ delivered: 2, owed: 3 }], [2, 3]]);
  first.cancel();
  expect(monitor.snapshot()).toMatchObject([{ owed: 2, waitingFor: 'source' }]);
  expect(() => monitor.probe()).toThrow(/^probe: name/);
});
