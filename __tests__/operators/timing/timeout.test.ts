import { timeout } from '../../../src';
import { start } from '../../support/timed';

test('timeout(Infinity) never expires', () => {
  const { scheduler, subscriber } = start((clock) => timeout(Infinity, clock));
  scheduler.run();
  expect(subscriber.completion).toBeUndefined();
});
