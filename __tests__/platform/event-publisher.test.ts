import { EventEmitter, getEventListeners } from 'node:events';
import { eventPublisher } from '../../src';
import { watch } from '../support';

test.each([
  [new EventTarget(), (target, n) => target.dispatchEvent(Object.assign(new Event('ping'), { n }))],
  [new EventEmitter(), (target, n) => target.emit('ping', { n })],
])('it drops at zero demand, and removes its listener', (target, emit) => {
  const subscriber = watch(eventPublisher(target, 'ping'), 1);
  emit(target, 1);
  emit(target, 2);
  subscriber.request(1);
  emit(target, 3);
  subscriber.cancel();
  expect([subscriber.values.map(({ n }) => n), getEventListeners(target, 'ping')]).toEqual([[1, 3], []]);
});

test('it takes a symbol, and gives several arguments as an array', () => {
  const [emitter, name] = [new EventEmitter(), Symbol()];
  const { values } = watch(eventPublisher(emitter, name));
  emitter.emit(name, 1, 2);
  expect(values).toEqual([[1, 2]]);
});
