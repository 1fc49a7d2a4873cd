import { buffer, publisher } from '../../src';
import { TestPublisher } from '../../src/testing';
import { boom, explode, failed, finished, reported, watch } from '../support';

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
])('onDrop hears once of what is held at %s', (_, end, dropped) => {
  const world = start(undefined);
  end(world);
  world.subscriber.request(5);
  world.subscriber.cancel();
  expect([world.subscriber.values, world.dropped]).toEqual([[1], dropped]);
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
