import { collectByTime, collectByTimeOrCount, publisher } from '../../../src';
import { TestScheduler } from '../../../src/testing';
import { boom, failed, finished, naturals, watch } from '../../support';
import { start } from '../../support/timed';

describe('collectByTime', () => {
  test('never slows its upstream, and its batch grows while nothing is owed', () => {
    const { scheduler, source, send, subscriber } = start((clock) => collectByTime(10, clock), 0);
    send(1);
    scheduler.advance(15);
    send(2);
    subscriber.request(1);
    scheduler.advance(4);
    expect(subscriber.values).toEqual([]);
    scheduler.advance(1);
    expect([source.requests, subscriber.values]).toEqual([[Infinity], [[1, 2]]]);
  });

  test.each([
    [finished, [[1]]],
    [failed(boom), []],
  ])('on %j, the remainder is %j, on the scheduler', (completion, values) => {
    const { scheduler, source, send, subscriber } = start((clock) => collectByTime(10, clock));
    send(1);
    source.sendCompletion(completion);
    expect(subscriber).toMatchObject({ values: [], completion: undefined });
    scheduler.advance();
    expect([subscriber.values, subscriber.completion, scheduler.pendingCount]).toEqual([values, completion, 0]);
  });

  test('the remainder waits for demand', () => {
    const { scheduler, source, send, subscriber } = start((clock) => collectByTime(10, clock), 0);
    send(1);
    source.sendCompletion(finished);
    scheduler.advance(50);
    expect(subscriber.completion).toBeUndefined();
    subscriber.request(1);
    scheduler.advance();
    expect(subscriber).toMatchObject({ values: [[1]], completion: finished });
  });
});

describe('collectByTimeOrCount', () => {
  test('a full batch goes out without waiting, and does not move the grid', () => {
    const { scheduler, send, subscriber } = start((clock) => collectByTimeOrCount(10, 2, clock));
    scheduler.advance(7);
    send(1, 2, 3);
    scheduler.advance();
    expect(subscriber.values).toEqual([[1, 2]]);
    scheduler.advance(3);
    expect(subscriber.values).toEqual([[1, 2], [3]]);
  });

  test('asks for count values for each batch owed, less what it awaits', () => {
    const { scheduler, source, send, subscriber } = start((clock) => collectByTimeOrCount(10, 5, clock), 1);
    send(1, 2);
    scheduler.advance(10);
    subscriber.request(2);
    expect([source.requests, source.demands]).toEqual([[5, 7], [10]]);
  });

  test('paces an endless source', () => {
    const [scheduler, source] = [new TestScheduler(), naturals()];
    const { values } = watch(publisher(source).pipe(collectByTimeOrCount(10, 3, { scheduler })), 2);
    scheduler.advance(100);
    expect([values, source.read]).toEqual([
      [
        [0, 1, 2],
        [3, 4, 5],
      ],
      6,
    ]);
  });
});
