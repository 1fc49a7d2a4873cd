import { AsyncLocalStorage } from 'node:async_hooks';
import { getEventListeners } from 'node:events';
import fc from 'fast-check';
import { TestScheduler as Marbles } from 'rxjs/testing';
import { append, asyncMap, broadcast, fail, flatMap, ImmediateScheduler, just, prefix, publisher } from '../../src';
import { rateLimit, RateLimiter, retry, task } from '../../src';
import { from } from '../../src/rxjs';
import { TestPublisher, TestScheduler } from '../../src/testing';
import { boom, ended, failed, finished, naturals, range, sleep, watch } from '../support';
import { node } from '../support/processes';

function start(count = 1) {
  const [scheduler, log] = [new TestScheduler(), []];
  const limiter = new RateLimiter(count, 10, { scheduler });
  const note = (name) => void log.push(`${name} ${scheduler.now()}`);
  const acquire = (name, signal?) => limiter.acquire(signal).then(() => note(name), note);
  return { scheduler, limiter, log, note, acquire };
}

describe('RateLimiter', () => {
  test('calls and pipelines wait in one line', async () => {
    const { scheduler, limiter, log, note, acquire } = start();
    publisher(['a', 'b', 'c']).pipe(rateLimit(limiter)).sink(note);
    void acquire('call');
    publisher(['x', 'y']).pipe(rateLimit(limiter)).sink(note);
    await scheduler.advanceAsync(100);
    expect(log).toEqual(['a 0', 'b 10', 'call 20', 'x 30', 'c 40', 'y 50']);
  });

  test('an aborted wait rejects at once with the reason, and uses no permit', async () => {
    const { scheduler, log, acquire } = start();
    const [first, middle] = [new AbortController(), new AbortController()];
    void acquire('never', AbortSignal.abort('already'));
    void [acquire('a'), acquire('b', first.signal), acquire('c'), acquire('d', middle.signal), acquire('e')];
    await scheduler.advanceAsync(3);
    middle.abort('middle');
    first.abort('first');
    await scheduler.advanceAsync(100);
    expect(log).toEqual(['already 0', 'a 0', 'middle 3', 'first 3', 'c 10', 'e 20']);
  });

  test('leaves no listener on a signal, and no timer once nothing waits', async () => {
    const { scheduler, acquire } = start();
    const [kept, aborted] = [new AbortController(), new AbortController()];
    void [acquire('a', kept.signal), acquire('b', kept.signal), acquire('c', aborted.signal)];
    await scheduler.advanceAsync(10);
    aborted.abort();
    expect([getEventListeners(kept.signal, 'abort'), scheduler.pendingCount]).toEqual([[], 0]);
  });

  test('retries share the budget', async () => {
    const { scheduler, limiter, log, note } = start(2);
    const call = task(limiter.acquire).pipe(flatMap(() => (note('try'), fail(boom))));
    const subscribers = [call, just('value').pipe(rateLimit(limiter), append(fail(boom)))].map((source) =>
      watch(source.pipe(retry(2))),
    );
    await scheduler.advanceAsync(100);
    expect([log, subscribers[1].values.length]).toEqual([['try 0', 'try 10', 'try 20'], 3]);
  });

  test('no window holds more than the count, and nobody waits while a permit is free', () => {
    const moves = fc.array(fc.tuple(fc.nat(2), fc.constantFrom('request', 'send', 'send', 'cancel', 1, 4, 9)), {
      size: '+1',
    });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 4 }), moves, (count, script) => {
        const { scheduler, limiter } = start(count);
        const open = () => {
          const source = new TestPublisher();
          return { source, sent: 0, subscriber: watch(source.pipe(rateLimit(limiter)), 2) };
        };
        const [pipelines, gone, times] = [range(3).map(open), [], []];
        const delivered = () => [...pipelines, ...gone].flatMap(({ subscriber }) => subscriber.values).length;
        const stamp = () => times.push(...range(delivered() - times.length).map(() => scheduler.now()));
        for (const [i, move] of script) {
          const each = pipelines[i];
          if (move === 'request') each.subscriber.request(2);
          else if (move === 'send') void (each.source.demands[0] > 0 && each.source.send(each.sent++));
          else if (move === 'cancel') gone.push(...pipelines.splice(i, 1, (each.subscriber.cancel(), open())));
          else range(move).forEach(() => (scheduler.advance(1), stamp()));
          stamp();
          const recent = times.filter((time) => time > scheduler.now() - 10).length;
          const isAnyWaiting = pipelines.some(({ sent, subscriber }) => sent > subscriber.values.length);
          expect(isAnyWaiting ? recent : Math.max(recent, count)).toBe(count);
        }
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  test('serves a long line on a flat stack', () => {
    const { scheduler, limiter } = start(10_000);
    const subscribers = range(20_000).map((n) => watch(just(n).pipe(rateLimit(limiter))));
    scheduler.advance(10);
    expect(subscribers.filter(({ completion }) => completion?.type === 'finished')).toHaveLength(20_000);
  });

  test('Infinity is no limit', () => {
    expect(watch(publisher(range(99)).pipe(rateLimit(start(Infinity).limiter))).values).toEqual(range(99));
  });

  test('a scheduler that cannot wait fails those who would have to', async () => {
    const limiter = new RateLimiter(1, 1000, { scheduler: ImmediateScheduler.shared });
    await limiter.acquire();
    await expect(limiter.acquire()).rejects.toThrow(/cannot wait/);
    expect(watch(just(1).pipe(rateLimit(limiter))).completion.error.message).toMatch(/cannot wait/);
  });

  test.each([
    ['RateLimiter: count', () => new RateLimiter(0, 1)],
    ['RateLimiter: ms', () => new RateLimiter(1)],
    ['RateLimiter: options', () => new RateLimiter(1, 1, { burst: 2 })],
    ['acquire: signal', () => new RateLimiter(1, 1).acquire({ signal: AbortSignal.abort() })],
    ['rateLimit: limiter', () => rateLimit({ acquire() {} })],
    ['rateLimit: ms', () => rateLimit(new RateLimiter(1, 1), 1000)],
  ])('%s is checked at the call', (start, call) => expect(call).toThrow(`${start} must be`));

  test('keeps a process alive while something waits, and no longer', async () => {
    const program = `import { RateLimiter } from 'rx-combine';
      const [quick, slow] = [new RateLimiter(1, 50), new RateLimiter(1, 3_600_000)];
      await Promise.all([quick.acquire(), quick.acquire(), slow.acquire()]);
      await slow.acquire(AbortSignal.timeout(1)).catch((error) => console.log(error.name));`;
    expect(await node(['--input-type=module', '-e', program])).toEqual({
      code: 0,
      stdout: 'TimeoutError\n',
      stderr: '',
    });
  });
});

describe('rateLimit(limiter)', () => {
  test('a pipeline that is idle, busy or cancelled takes no permit', () => {
    const { scheduler, limiter, log, note } = start();
    const [unread, cancelled] = [naturals(), naturals()];
    watch(new TestPublisher().pipe(rateLimit(limiter)));
    watch(publisher(unread).pipe(rateLimit(limiter)), 0);
    just('a').pipe(rateLimit(limiter)).sink(note);
    watch(from(cancelled).pipe(rateLimit(limiter))).cancel();
    just('b').pipe(rateLimit(limiter)).sink(note);
    scheduler.run();
    expect([log, unread.read, cancelled.closed]).toEqual([['a 0', 'b 10'], 0, 1]);
  });

  test.each([finished, failed(boom)])('%j waits behind the value that waits', (completion) => {
    const { scheduler, limiter } = start();
    const source = new TestPublisher();
    const subscriber = watch(source.pipe(rateLimit(limiter)));
    [1, 2].forEach((n) => source.send(n));
    source.sendCompletion(completion);
    expect([source.requests, subscriber.completion]).toEqual([[1, 1], undefined]);
    scheduler.advance(10);
    expect([subscriber.values, subscriber.completion]).toEqual([[1, 2], completion]);
  });

  test('two branches of a broadcast each pay for every value', () => {
    const { scheduler, limiter, log, note } = start(2);
    const rows = publisher(['a', 'b']).pipe(broadcast({ subscribers: 2 }), rateLimit(limiter));
    range(2).forEach(() => rows.sink(note));
    scheduler.run();
    expect(log.map((line) => line.slice(2))).toEqual(['0', '0', '10', '10']);
  });

  test("each pipeline runs in its own subscriber's context", async () => {
    const [user, limiter] = [new AsyncLocalStorage(), new RateLimiter(1, 2)];
    const whoAmI = publisher(range(3)).pipe(
      rateLimit(limiter),
      asyncMap(() => user.getStore(), { concurrency: 3 }),
    );
    const subscribers = await Promise.all(['ada', 'bob'].map((name) => user.run(name, () => ended(whoAmI))));
    expect(subscribers.map(({ values }) => values.join())).toEqual(['ada,ada,ada', 'bob,bob,bob']);
  });
});

describe.each([
  ['its own budget', rateLimit],
  ['a limiter', (count, ms) => rateLimit(new RateLimiter(count, ms))],
])('the clock of %s', (_, limit) => {
  afterEach(() => jest.restoreAllMocks());
  // A limiter's last permit comes back by a timer, which must not outlive Jest's globals.
  afterAll(() => sleep(40));

  test.each([
    ['pinned', 0],
    ['jumping forward', 3_600_000],
    ['jumping back', -3_600_000],
  ])('is not a date that is %s', async (_, jump) => {
    const times = [];
    let date = Date.now();
    jest.spyOn(Date, 'now').mockImplementation(() => date);
    for await (const n of publisher(range(3)).pipe(limit(1, 30))) {
      times[n] = performance.now();
      date += jump;
    }
    expect(times[2] - times[0]).toBeGreaterThan(30);
  });

  test.each([[[]], [['performance']], [['performance', 'Date']]])('follows fake timers that leave %j', (doNotFake) => {
    jest.useFakeTimers({ doNotFake });
    const { values } = watch(publisher(naturals()).pipe(limit(3, 1000), prefix(9)));
    const counts = [999, 1, 999, 1].map((ms) => (jest.advanceTimersByTime(ms), values.length));
    expect(counts).toEqual([3, 6, 6, 9]);
  });

  test('follows a marble test', () => {
    new Marbles((actual, expected) => expect(actual).toEqual(expected)).run(({ expectObservable }) => {
      expectObservable(publisher([...'abc']).pipe(limit(1, 4))).toBe('a---b---(c|)');
    });
  });
});

test('each subscription has a budget of its own, and leaves no timer', () => {
  jest.useFakeTimers();
  const limited = publisher(naturals()).pipe(rateLimit(5, 1000));
  const subscribers = range(12).map(() => watch(limited));
  subscribers.forEach((subscriber) => subscriber.cancel());
  expect([subscribers.flatMap(({ values }) => values).length, jest.getTimerCount()]).toEqual([60, 0]);
});
