import { TimeoutError } from 'rxjs';
import { idleTimeout } from '../../../src';
import { start } from '../../support/timed';

describe('idleTimeout', () => {
  test('passes values without a hop, and counts from the later of the last value and the request', () => {
    const { scheduler, send, subscriber } = start((clock) => idleTimeout(10, clock), 2);
    scheduler.advance(9);
    send('a');
    scheduler.advance(9);
    send('b');
    expect(subscriber.values).toEqual(['a', 'b']);
    scheduler.advance(500);
    subscriber.request(1);
    scheduler.advance(9);
    subscriber.request(1);
    expect(subscriber.completion).toBeUndefined();
    scheduler.advance(1);
    expect(subscriber.completion.error).toBeInstanceOf(TimeoutError);
    expect(subscriber.completion.error.info).toMatchObject({ seen: 2, lastValue: 'b' });
  });

  test('with Infinity never expires', () => {
    expect(start((clock) => idleTimeout(Infinity, clock)).scheduler.pendingCount).toBe(0);
  });
});
