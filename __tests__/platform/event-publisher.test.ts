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

test('it hands listener options to the target, and once and signal finish it', () => {
  const [target, abort] = [new EventTarget(), new AbortController()];
  const add = jest.spyOn(target, 'addEventListener');
  const once = watch(eventPublisher(target, 'ping', { once: true, capture: true, passive: false }));
  const until = watch(eventPublisher(target, 'ping', { signal: abort.signal }));
  const captured = watch(eventPublisher(target, 'pong', true));
  expect(add.mock.calls.map(([, , options]) => options)).toEqual([
    { capture: true, passive: false },
    {},
    { capture: true },
  ]);
  [1, 2].forEach(() => target.dispatchEvent(new Event('ping')));
  abort.abort();
  captured.cancel();
  expect([once, until].map(({ values, completion }) => [values.length, completion.type])).toEqual([
    [1, 'finished'],
    [2, 'finished'],
  ]);
  expect([getEventListeners(target, 'ping'), getEventListeners(abort.signal, 'abort')]).toEqual([[], []]);
});

test.each([
  [new EventTarget(), { object: 'sender' }, /options/],
  [new EventTarget(), () => {}, /options/],
  [new EventTarget(), { once: 1 }, /once/],
  [new EventTarget(), { signal: {} }, /signal/],
  [new EventEmitter(), { passive: true }, /options/],
])('it refuses any other third argument (%#)', (target, options, message) => {
  expect(() => eventPublisher(target, 'ping', options)).toThrow(message);
});
