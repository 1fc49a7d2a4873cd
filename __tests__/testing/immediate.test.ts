import * as rx from 'rxjs';
import * as C from '../../src';
import * as dropIn from '../../src/rxjs';
import { TestPublisher, TestScheduler } from '../../src/testing';
import { boom, ended, explode, failed, finished, naturals, range, warned, watch } from '../support';

const HOUR = 3_600_000;
const NEVER_END = expect.objectContaining({ message: expect.stringContaining('the jobs never end') });

describe.each(
  Object.entries({
    delay: (scheduler) => C.delay(HOUR, { scheduler }),
    debounce: (scheduler) => C.debounce(HOUR, { scheduler }),
    throttle: (scheduler) => C.throttle(HOUR, { scheduler }),
    'throttle to the first': (scheduler) => C.throttle(HOUR, { scheduler, latest: false }),
    rateLimit: (scheduler) => C.rateLimit(1, HOUR, { scheduler }),
    RateLimiter: (scheduler) => C.rateLimit(new C.RateLimiter(1, HOUR, { scheduler })),
    receiveOn: C.receiveOn,
    subscribeOn: C.subscribeOn,
  }),
)('%s', (_, make) => {
  test('delivers each value before its send returns, and then a failure', () => {
    const source = new TestPublisher();
    const subscriber = watch(source.pipe(make(TestScheduler.immediate)));
    for (const n of range(3)) {
      source.send(n);
      expect(subscriber.values).toEqual(range(n + 1));
    }
    source.sendCompletion(failed(boom));
    expect([subscriber.completion, warned()]).toEqual([failed(boom), []]);
  });

  test('takes a long sequence, one request at a time', () => {
    const { values, completion } = watch(C.publisher(range(10_000)).pipe(make(TestScheduler.immediate)), 1, 1);
    expect([values, completion]).toEqual([range(10_000), finished]);
  });

  test('lets prefix end an endless source', () => {
    const source = naturals();
    const { values } = watch(C.publisher(source).pipe(make(TestScheduler.immediate), C.prefix(3)));
    expect([values, source.closed]).toEqual([range(3), 1]);
  });
});

test.each(
  Object.entries({
    timeout: (options) => C.timeout(1, options),
    idleTimeout: (options) => C.idleTimeout(1, options),
    timerPublisher: (options) => C.timerPublisher(1, options),
    collectByTime: (options) => C.collectByTime(1, options),
    collectByTimeOrCount: (options) => C.collectByTimeOrCount(1, 2, options),
  }),
)('%s refuses it at the call', (name, make) => {
  expect(() => make({ scheduler: TestScheduler.immediate })).toThrow(
    new TypeError(`${name}: scheduler must not skip waits. Use new TestScheduler(), and advance it`),
  );
});

test("its clock shows the waits that were skipped, such as a retry's", () => {
  const scheduler = TestScheduler.immediate;
  const flaky = C.deferred(() => C.record(['tried'], failed(boom)));
  const retried = flaky.pipe(C.retry(3, { scheduler, delay: (attempt) => 10 ** attempt }));
  const { values, completion } = watch(retried.pipe(C.measureInterval({ scheduler })));
  expect([values, completion]).toEqual([[0, 10, 100, 1000], failed(boom)]);
  expect([scheduler.now(), TestScheduler.immediate.now()]).toEqual([1110, 0]);
});

test("it skips a limiter's pause", () => {
  const scheduler = TestScheduler.immediate;
  const limiter = new C.RateLimiter(10, 1, { scheduler });
  limiter.pause(HOUR);
  expect([watch(C.just('sent').pipe(C.rateLimit(limiter))).values, scheduler.now()]).toEqual([['sent'], HOUR]);
});

test('it works behind promises, sharing and the drop-in', async () => {
  const scheduler = TestScheduler.immediate;
  const limiter = new C.RateLimiter(1, HOUR, { scheduler });
  const acquired = C.publisher(range(3)).pipe(C.asyncMap((n) => limiter.acquire().then(() => n)));
  const shared = acquired.pipe(C.delay(HOUR, { scheduler }), C.share());
  const paced = shared.pipe(dropIn.concatMap((n) => rx.timer(HOUR, scheduler).pipe(rx.map(() => n))));
  expect(await ended(C.publisher(paced))).toMatchObject({ values: range(3), completion: finished });
});

test('the jobs that a job schedules run after it, in order of time, unless they are called off', () => {
  const [scheduler, ran] = [TestScheduler.immediate, []];
  scheduler.schedule(() => {
    scheduler.schedule(() => ran.push('late'), 20);
    scheduler.schedule(() => ran.push('early'), 10);
    scheduler.schedule(() => ran.push('called off'), 5).unsubscribe();
    ran.push('outer');
  }, HOUR);
  expect(ran).toEqual(['outer', 'early', 'late']);
});

test('a job that throws reaches the caller, and the scheduler goes on', () => {
  const [scheduler, job] = [TestScheduler.immediate, jest.fn()];
  expect(() => scheduler.schedule(explode, 1)).toThrow(boom);
  scheduler.schedule(job, 1);
  expect(job).toHaveBeenCalledTimes(1);
});

test('a retry or an RxJS timer that would never end fails', () => {
  const retried = C.deferred(() => C.fail('offline')).pipe(
    C.retry(Infinity, { delay: 1, scheduler: TestScheduler.immediate }),
  );
  expect(watch(retried).completion).toEqual(failed(NEVER_END));
  const error = jest.fn();
  rx.interval(1, TestScheduler.immediate).subscribe({ error });
  expect(error).toHaveBeenCalledWith(NEVER_END);
});
