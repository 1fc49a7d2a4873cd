import { append, broadcast, buffer, deferred, fail, mapError, publisher, retry } from '../../../src';
import { from } from '../../../src/rxjs';
import { TestPublisher } from '../../../src/testing';
import { boom, explode, failed, finished, naturals, reported, watch } from '../../support';

const keeping = (dropped) => buffer({ size: 2, prefetch: 'keepFull', onDrop: (value) => dropped.push(value) });

function start(whenFull) {
  const [source, dropped] = [new TestPublisher(), []];
  const onDrop = (value) => dropped.push(value);
  const subscriber = watch(source.pipe(buffer({ size: 2, prefetch: 'byRequest', whenFull, onDrop })), 1);
  [1, 2, 3].forEach((n) => source.send(n));
  return { source, subscriber, dropped };
}

test.each([
  ['dropOldest', [1, 4, 5], [2, 3]],
  ['dropNewest', [1, 2, 3], [4, 5]],
])("onDrop hears what '%s' drops", (whenFull, ...expected) => {
  const { source, subscriber, dropped } = start(whenFull);
  [4, 5].forEach((n) => source.send(n));
  source.sendCompletion(finished);
  subscriber.request(5);
  expect([subscriber.values, dropped, subscriber.completion]).toEqual([...expected, finished]);
});

test.each([
  ['a cancel', ({ subscriber }) => subscriber.cancel(), [2, 3]],
  ['a failure', ({ source }) => source.sendCompletion(failed(boom)), [2, 3]],
  ['an overflow', ({ source }) => source.send(4), [2, 3, 4]],
])('onDrop hears once of what is held at %s', (_, end, dropped) => {
  const world = start(undefined);
  end(world);
  world.subscriber.request(5);
  world.subscriber.cancel();
  expect([world.subscriber.values, world.dropped]).toEqual([[1], dropped]);
});

test('a request on the way of a failure loses no value', () => {
  const [source, dropped] = [new TestPublisher(), []];
  const subscriber = watch(
    source.pipe(
      keeping(dropped),
      mapError(() => subscriber.request(5)),
    ),
    0,
  );
  [1, 2].forEach((n) => source.send(n));
  source.sendCompletion(failed(boom));
  expect([subscriber.values, dropped]).toEqual([[], [1, 2]]);
});

test('each attempt of a retry drops its own values', () => {
  const [dropped, attempts] = [[], [publisher([1]).pipe(append(fail(boom))), publisher([2, 3])]];
  const subscriber = watch(deferred(() => attempts.shift()).pipe(keeping(dropped), retry(1)), 0);
  subscriber.request(5);
  expect([subscriber.values, dropped]).toEqual([[2, 3], [1]]);
});

test("behind a broadcast of the drop-in's source, a branch that leaves drops only what it held", () => {
  const [source, dropped] = [naturals(), []];
  const shared = from(source).pipe(broadcast({ subscribers: 2, size: 4 }));
  const [leaving, staying] = [watch(shared.pipe(keeping(dropped)), 1), watch(shared, 4)];
  [leaving, staying].forEach((subscriber) => subscriber.cancel());
  expect([leaving.values, dropped, staying.values, source.closed]).toEqual([[0], [1, 2], [0, 1, 2, 3], 1]);
});

test('an onDrop that throws is reported, and the stream goes on', async () => {
  const lossy = buffer({ size: 1, prefetch: 'byRequest', whenFull: 'dropOldest', onDrop: explode });
  const subscriber = watch(publisher([1, 2]).pipe(lossy), 0);
  subscriber.request(1);
  expect([subscriber.values, subscriber.completion, await reported()]).toEqual([[2], finished, [boom]]);
});

test('onDrop must be a function', () => {
  expect(() => buffer({ size: 1, prefetch: 'keepFull', onDrop: true })).toThrow('buffer: onDrop must be a function');
});
