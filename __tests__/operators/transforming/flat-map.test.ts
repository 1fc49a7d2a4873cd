import * as C from '../../../src';
import { TestPublisher, TestScheduler } from '../../../src/testing';
import { boom, ended, failed, finished, naturals, range, sleep, watch } from '../../support';

/** Each job is `[name, ms, failure?]`. The log has each start and cancel, with its time. */
function runJobs(jobs, options) {
  const [scheduler, log] = [new TestScheduler(), []];
  const work = ([name, ms, error]) => {
    log.push(`${name}@${scheduler.now()}`);
    const receiveCancel = () => log.push(`-${name}`);
    return (error ? C.fail(error) : C.just(name)).pipe(C.delay(ms, { scheduler }), C.handleEvents({ receiveCancel }));
  };
  const subscriber = watch(C.publisher(jobs).pipe(C.flatMap(work, options)));
  scheduler.run();
  return { values: subscriber.values.join(' '), completion: subscriber.completion, log: log.join(' ') };
}

describe('ordered', () => {
  test("runs inners at once, and publishes in upstream's order", () => {
    expect(
      runJobs(
        [
          ['a', 30],
          ['b', 10],
          ['c', 5],
        ],
        { maxPublishers: 2, ordered: true },
      ),
    ).toEqual({
      values: 'a b c',
      completion: finished,
      log: 'a@0 b@0 c@30',
    });
  });

  test('a failure waits its turn, and stops all that comes after it', () => {
    const jobs = [
      ['a', 10],
      ['b', 30],
      ['c', 5, boom],
      ['d', 20],
      ['e', 1],
    ];
    expect(runJobs(jobs, { maxPublishers: 4, ordered: true })).toEqual({
      values: 'a b',
      completion: failed(boom),
      log: 'a@0 b@0 c@0 d@0 -d',
    });
  });

  test("upstream's failure and a rejection wait too, and later rejections are handled", async () => {
    const slow = (n) => sleep(10 - n).then(() => (n < 2 ? n : Promise.reject(n)));
    const ordered = C.flatMap(slow, { ordered: true });
    expect(await ended(C.publisher(range(5)).pipe(ordered))).toMatchObject({ values: [0, 1], completion: failed(2) });
    expect(await ended(C.record([0, 1], failed(boom)).pipe(ordered))).toMatchObject({
      values: [0, 1],
      completion: failed(boom),
    });
  });

  test('an inner that waits for its turn is bounded, even under unlimited demand', () => {
    const [first, endless] = [new TestPublisher(), naturals()];
    const { values } = watch(
      C.publisher([first, endless]).pipe(
        C.flatMap((inner) => inner, { ordered: true }),
        C.prefix(1000),
      ),
    );
    expect(endless.read).toBe(256);
    first.sendCompletion(finished);
    expect([values, endless.closed]).toEqual([range(1000), 1]);
  });
});

describe('key', () => {
  const key = ([name]) => name[0];

  test('runs one key in order, and others beside it', () => {
    expect(
      runJobs(
        [
          ['a1', 30],
          ['a2', 1],
          ['b1', 10],
          ['b2', 10],
        ],
        { maxPublishers: 3, key },
      ),
    ).toEqual({
      values: 'b1 b2 a1 a2',
      completion: finished,
      log: 'a1@0 b1@0 b2@10 a2@30',
    });
  });

  test('starts no waiting value after a failure', () => {
    expect(
      runJobs(
        [
          ['a1', 5, boom],
          ['a2', 1],
        ],
        { key },
      ),
    ).toMatchObject({ completion: failed(boom), log: 'a1@0' });
  });

  test('a waiting value takes a slot', () => {
    const source = naturals();
    watch(C.publisher(source).pipe(C.flatMap(() => new TestPublisher(), { maxPublishers: 5, key: () => 'same' })));
    expect(source.read).toBe(5);
  });

  test.each([false, true])('100,000 synchronous inners behind a slow one, with ordered: %s', (ordered) => {
    const slow = new TestPublisher();
    const subscriber = watch(
      C.publisher(range(100_001)).pipe(C.flatMap((n) => (n ? [n] : slow), { key: () => 0, ordered })),
    );
    slow.sendCompletion(finished);
    expect([subscriber.values, subscriber.completion]).toEqual([range(100_000, 1), finished]);
  });
});

test("flatMap's callback gets the value alone", () => {
  const transform = jest.fn(() => []);
  for (const options of [{}, { ordered: true }, { key: String }]) watch(C.just(1).pipe(C.flatMap(transform, options)));
  expect(transform.mock.calls).toEqual([[1], [1], [1]]);
});
