import * as rx from 'rxjs';
import { TestScheduler as Marbles } from 'rxjs/testing';
import * as C from '../../src';
import { TestPublisher, TestScheduler } from '../../src/testing';
import { ended, range, until, watch } from '../support';
import { node } from '../support/processes';

const HOUR = 3_600_000;
afterEach(() => jest.restoreAllMocks());

function fakeTimersWith(doNotFake, tellDate = undefined) {
  jest.useFakeTimers({ doNotFake });
  if (tellDate) jest.spyOn(Date, 'now').mockImplementation(tellDate);
}

const jumping = (step) => () => HOUR * 1e5 + Math.floor(performance.now() / 7) * step;

describe.each([
  ['every clock is fake', () => fakeTimersWith([])],
  ['performance.now() is real', () => fakeTimersWith(['performance'])],
  ['only the timers are fake', () => fakeTimersWith(['performance', 'Date'])],
  ['Date.now is pinned', () => fakeTimersWith(['Date'], () => 5)],
  ['the date jumps forward', () => fakeTimersWith(['Date'], jumping(HOUR))],
  ['the date jumps back', () => fakeTimersWith(['Date'], jumping(-HOUR))],
])('when %s', (_, install) => {
  describe.each([
    ['asyncScheduler', () => rx.asyncScheduler],
    ['a DispatchQueue', () => new C.DispatchQueue('q')],
  ])('on %s', (_, createScheduler) => {
    /** Sends `burst` values at each of `times`, and returns what came out in which ten milliseconds. */
    function run(create, times, burst = 1) {
      install();
      const [source, seen] = [new TestPublisher(), []];
      let now = 0;
      const note = (what) => seen.push(`${what}@${now}`);
      source.pipe(create({ scheduler: createScheduler() })).subscribe({ next: note, error: ({ name }) => note(name) });
      for (; now < 500; now += 10) {
        if (times.includes(now)) range(burst).forEach(() => source.send(now));
        jest.advanceTimersByTime(5);
        // The next step's timers are due by the end of this one.
        now += 10;
        jest.advanceTimersByTime(5);
        now -= 10;
      }
      return seen;
    }

    test.each([1, 50])('debounce waits for quiet after bursts of %i', (burst) =>
      expect(run((clock) => C.debounce(100, clock), [0, 50, 100, 300], burst)).toEqual(['100@200', '300@400']),
    );

    test.each([1, 50])('idleTimeout spares a steady source with bursts of %i', (burst) => {
      const seen = run((clock) => C.idleTimeout(100, clock), [0, 80, 160, 240], burst);
      expect([seen.length, seen.at(-1)]).toEqual([4 * burst + 1, 'TimeoutError@340']);
    });

    test('throttle keeps its windows', () =>
      expect(run((clock) => C.throttle(100, clock), [0, 20, 40, 350])).toEqual(['0@0', '40@100', '350@350']));

    test.each([2, 50])('rateLimit lets %i through in each window', (count) => {
      const queued = C.buffer({ size: 999, prefetch: 'byRequest', whenFull: 'dropNewest' });
      const seen = run((clock) => C.compose(queued, C.rateLimit(count, 100, clock)), [0], count * 3);
      expect(seen).toEqual([0, 100, 200].flatMap((time) => Array(count).fill(`0@${time}`)));
    });

    test('collectByTime keeps its grid', () =>
      expect(run((clock) => C.collectByTime(100, clock), [0, 50, 250])).toEqual(['0,50@100', '250@300']));
  });
});

test.each([
  ['is pinned', () => 5],
  ['jumps', jumping(HOUR)],
])('measureInterval and FlowMonitor tell real time when Date.now %s', async (_, tellDate) => {
  jest.spyOn(Date, 'now').mockImplementation(tellDate);
  const monitor = new C.FlowMonitor();
  const { values } = await ended(C.just(1).pipe(C.delay(30), monitor.probe('p'), C.measureInterval()));
  for (const ms of [values[0], monitor.snapshot()[0].sourceWaitMs]) expect(ms >= 28 && ms < HOUR).toBe(true);
});

test('measureInterval follows a fake Date, when performance.now() is real', () => {
  fakeTimersWith(['performance']);
  const { values } = watch(C.just(1).pipe(C.delay(HOUR), C.measureInterval()));
  jest.advanceTimersByTime(HOUR);
  expect(values).toEqual([HOUR]);
});

test("the default scheduler follows RxJS's marbles", () => {
  new Marbles((actual, expected) => expect(actual).toEqual(expected)).run(({ cold, expectObservable }) => {
    const source = cold('ab-c------d|');
    expectObservable(source.pipe(C.throttle(4))).toBe('a---c-----d|');
    expectObservable(source.pipe(C.debounce(3))).toBe('------c----|');
    expectObservable(source.pipe(C.measureInterval())).toBe('ab-c------d|', { a: 0, b: 1, c: 2, d: 7 });
  });
});

test('a window whose fake timer was thrown away still ends', async () => {
  jest.useFakeTimers();
  const source = new TestPublisher();
  const { values } = watch(source.pipe(C.throttle(5)));
  source.send('a');
  jest.advanceTimersByTime(0);
  jest.useRealTimers();
  source.send('b');
  await until(() => values.length === 2);
  expect(values).toEqual(['a', 'b']);
});

test('a window does not end early when its timer does', () => {
  let lag = 0;
  fakeTimersWith(['Date'], () => Math.floor(performance.now()) - lag);
  const source = new TestPublisher();
  const { values } = watch(source.pipe(C.throttle(100)));
  source.send('a');
  jest.advanceTimersByTime(0);
  source.send('b');
  lag = 1;
  jest.advanceTimersByTime(100);
  expect(values).toEqual(['a']);
  jest.advanceTimersByTime(1);
  expect(values).toEqual(['a', 'b']);
});

test.each(['undefined', 'C.DispatchQueue.main'])(
  'an open window on %s keeps the process alive only for a value',
  async (scheduler) => {
    const program = `
      const C = require('rx-combine');
      for (const [ms, values] of [[1e9, ['a']], [30, ['b', 'c']]]) {
        const subject = new C.PassthroughSubject();
        subject.pipe(C.throttle(ms, { scheduler: ${scheduler} })).sink(() => {
          console.log(values.shift());
          if (values.length > 0) subject.send(0);
        });
        subject.send(0);
      }`;
    expect(await node(['-e', program])).toEqual({ code: 0, stdout: 'a\nb\nc\n', stderr: '' });
  },
);

describe('throttle with a busy subscriber', () => {
  function start(options = {}) {
    const [scheduler, source, dropped] = [new TestScheduler(), new TestPublisher(), []];
    const onDrop = (value) => dropped.push(value);
    const subscriber = watch(source.pipe(C.throttle(100, { ...options, scheduler, onDrop })), 1);
    const sendEvery10 = (values) => values.forEach((value) => [source.send(value), scheduler.advance(10)]);
    return { scheduler, source, subscriber, dropped, sendEvery10 };
  }

  test('drops nothing when the subscriber is back before the last value of the window', () => {
    const { scheduler, subscriber, dropped, sendEvery10 } = start();
    sendEvery10([0, 1, 2]);
    subscriber.request(1);
    sendEvery10([3]);
    scheduler.run();
    expect([subscriber.values, dropped]).toEqual([[0, 3], []]);
  });

  test('with latest: false, drops the first value of the window, though a later one takes its place', () => {
    const { scheduler, subscriber, dropped, sendEvery10 } = start({ latest: false });
    sendEvery10([0, 1, 2]);
    subscriber.request(1);
    sendEvery10([3]);
    scheduler.run();
    expect([subscriber.values, dropped]).toEqual([[0, 3], [1]]);
  });

  test.each([true, false])('with latest: %s, drops just what an eager subscriber gets', (latest) => {
    const { scheduler, source, subscriber, dropped, sendEvery10 } = start({ latest });
    const eager = watch(source.pipe(C.throttle(100, { latest, scheduler })));
    sendEvery10(range(35));
    source.sendCompletion(C.Completion.finished);
    scheduler.run();
    expect([subscriber.values, dropped.length, [0, ...dropped]]).toEqual([[0], 4, eager.values]);
  });

  test('a drop does not hold up the next value that is owed, and a cancel leaves no job', () => {
    const { scheduler, subscriber, dropped, sendEvery10 } = start();
    sendEvery10(range(11));
    subscriber.request(1);
    sendEvery10(['owed', 'never due']);
    subscriber.cancel();
    expect([subscriber.values, dropped, scheduler.pendingCount]).toEqual([[0, 'owed'], [9], 0]);
  });
});
