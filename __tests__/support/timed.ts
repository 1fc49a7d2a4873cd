import { TestPublisher, TestScheduler } from '../../src/testing';
import { watch } from './index';

/** Puts the operator that `create` makes between a test's source and subscriber, on a virtual clock. */
export function start(create, demand = Infinity) {
  const [scheduler, source] = [new TestScheduler(), new TestPublisher()];
  const send = (...values) => values.forEach((value) => source.send(value));
  return { scheduler, source, send, subscriber: watch(source.pipe(create({ scheduler })), demand) };
}
