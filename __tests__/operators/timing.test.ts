import { collectByTime, collectByTimeOrCount, debounce, delay, fail, ImmediateScheduler, just } from '../../src';
import { TimeoutError } from 'rxjs';
import { idleTimeout, publisher, retry, timeout } from '../../src';
import { TestPublisher, TestScheduler } from '../../src/testing';
import { boom, failed, finished, naturals, watch } from '../support';

function start(create, demand = Infinity) {
  const [scheduler, source] = [new TestScheduler(), new TestPublisher()];
  const send = (...values) => values.forEach((value) => source.send(value));
  return { scheduler, source, send, subscriber: watch(source.pipe(create({ scheduler })), demand) };
}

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

test.each([
  ['drop', []],
  ['wait', [2]],
])("debounce with onFinish: '%s' gives %j", (onFinish, values) => {
  const { scheduler, source, send, subscriber } = start((clock) => debounce(10, { ...clock, onFinish }));
  send(1, 2);
  source.sendCompletion(finished);
  scheduler.advance(9);
  expect(subscriber).toMatchObject({ values: [], completion: onFinish === 'drop' ? finished : undefined });
  scheduler.advance(1);
  expect(subscriber).toMatchObject({ values, completion: finished });
});

test('timeout(Infinity) never expires', () => {
  const { scheduler, subscriber } = start((clock) => timeout(Infinity, clock));
  scheduler.run();
  expect(subscriber.completion).toBeUndefined();
});

test("retry's delay is a function of the attempt and the failure", () => {
  const scheduler = new TestScheduler();
  const wait = jest.fn((attempt) => attempt * 100);
  const subscriber = watch(fail(boom).pipe(retry(2, { scheduler, delay: wait })));
  scheduler.run();
  expect([wait.mock.calls, scheduler.now(), subscriber.completion]).toEqual([
    [
      [1, boom],
      [2, boom],
    ],
    300,
    failed(boom),
  ]);
  expect(watch(fail(boom).pipe(retry(1, { delay: () => -1 }))).completion.error.message).toMatch(
    /^retry: delay's result/,
  );
});

test('a wait on the ImmediateScheduler fails the stream, and says why', () => {
  const { error } = watch(just(1).pipe(delay(5, { scheduler: ImmediateScheduler.shared }))).completion;
  expect(error.message).toMatch(/cannot wait/);
});

test('a time that setTimeout would fire at once is refused', () => {
  expect(() => delay(2 ** 31)).toThrow(/^delay: ms must be from 0 to 2147483647/);
});

test("retry's when lets a failure through that is not worth a retry", () => {
  const { source, subscriber } = start(() => retry(5, { when: (status) => status >= 500 }));
  [503, 400].forEach((status) => source.sendCompletion(failed(status)));
  expect([source.subscriptionCount, subscriber.completion]).toEqual([2, failed(400)]);
});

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
