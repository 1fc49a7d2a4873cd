import { AsyncLocalStorage } from 'node:async_hooks';
import { getEventListeners } from 'node:events';
import fc from 'fast-check';
import { TestScheduler as Marbles } from 'rxjs/testing';
import {
  append,
  asyncMap,
  broadcast,
  fail,
  flatMap,
  ImmediateScheduler,
  just,
  prefix,
  publisher,
  rateLimit,
  RateLimiter,
  retry,
  task,
} from '../../../src';
import { from } from '../../../src/rxjs';
import { TestPublisher, TestScheduler } from '../../../src/testing';
import { boom, ended, failed, finished, naturals, range, sleep, warned, watch } from '../../support';
import { node } from '../../support/processes';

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

describe('a limiter with costs and pauses', () => {
  function start(count) {
    const [scheduler, log] = [new TestScheduler(), []];
    const limiter = new RateLimiter(count, 10, { scheduler });
    const note = (name) => void log.push(`${name} ${scheduler.now()}`);
    const acquire = (name, cost?, signal?) => void limiter.acquire(signal, { cost }).then(() => note(name), note);
    return { scheduler, limiter, log, note, acquire };
  }

  describe('cost', () => {
    test('a cheap call does not overtake a dear one, and goes at once if that gives up', async () => {
      const { scheduler, log, acquire } = start(10);
      const impatient = new AbortController();
      acquire('a', 6);
      acquire('b', 8, impatient.signal);
      acquire('c', 4);
      acquire('d', 10);
      await scheduler.advanceAsync(3);
      impatient.abort('gave up');
      await scheduler.advanceAsync(100);
      expect(log.sort()).toEqual(['a 0', 'c 3', 'd 13', 'gave up 3']);
    });

    test.each([11, -1, NaN, '1', null])('%p is refused, and holds nobody up', (cost) => {
      const { limiter } = start(10);
      const message = 'cost must be from 0 to the whole budget of 10';
      expect(() => limiter.acquire(undefined, { cost })).toThrow(`acquire: ${message}`);
      const { values, completion } = watch(publisher([5, cost]).pipe(rateLimit(limiter, { cost: (n) => n })));
      expect([values, completion.error.message]).toEqual([[5], expect.stringContaining(`rateLimit: ${message}`)]);
      expect(watch(just(1).pipe(rateLimit(limiter))).values).toEqual([1]);
    });

    test('fractions leave the whole budget usable', () => {
      const { scheduler, limiter } = start(1);
      const costs = [0.1, 0.2, 0.3, 1];
      const { values } = watch(publisher(costs).pipe(rateLimit(limiter, { cost: Number })));
      scheduler.run();
      expect(values).toEqual(costs);
    });

    test('with no limiter, each subscription has its own budget', () => {
      const { scheduler, log, note } = start(1);
      const words = publisher(['abc', 'de', 'f']).pipe(rateLimit(5, 10, { scheduler, cost: (word) => word.length }));
      range(2).forEach(() => words.sink(note));
      scheduler.run();
      expect(log).toEqual(['abc 0', 'de 0', 'abc 0', 'de 0', 'f 10', 'f 10']);
    });

    test('a second argument of acquire that is not its options is still ignored', async () => {
      const { limiter } = start(2);
      await Promise.all([undefined].map(limiter.acquire));
      await limiter.acquire(undefined, 5);
      expect(warned()).toEqual(['misuse acquire']);
    });
  });

  describe('pause', () => {
    test('holds calls and pipelines, those in line too, and the longest wins', async () => {
      const { scheduler, limiter, log, note, acquire } = start(1);
      publisher(['a', 'b']).pipe(rateLimit(limiter)).sink(note);
      [20, 50, 5].forEach((ms) => limiter.pause(ms));
      acquire('call');
      await scheduler.advanceAsync(100);
      expect([log, scheduler.pendingCount]).toEqual([['a 0', 'b 50', 'call 60'], 0]);
    });

    test('works from inside a delivery, and with no limit', () => {
      const { scheduler, limiter, log, note } = start(Infinity);
      publisher([7, 0, 0])
        .pipe(rateLimit(limiter))
        .sink((ms) => {
          note(ms);
          limiter.pause(ms);
        });
      scheduler.run();
      expect(log).toEqual(['7 0', '0 7', '0 7']);
    });

    test('refuses a time that is not one', () =>
      expect(() => start(1).limiter.pause(NaN)).toThrow('pause: ms must be'));

    test('follows fake timers', () => {
      jest.useFakeTimers();
      const limiter = new RateLimiter(5, 10);
      limiter.pause(1000);
      jest.advanceTimersByTime(400);
      const { values } = watch(just(1).pipe(rateLimit(limiter)));
      expect([599, 1].map((ms) => jest.advanceTimersByTime(ms) ?? values.length)).toEqual([0, 1]);
    });
  });

  test('each value goes at the first moment that its place in line, its cost and the pauses allow', () => {
    const move = fc.tuple(fc.constantFrom('send', 'send', 'send', 'pause', 'wait'), fc.nat(6));
    const check = (moves) => {
      const { scheduler, limiter } = start(6);
      const [times, model, line] = [[], [], []];
      let pausedUntil = 0;
      const serveModel = () => {
        const now = scheduler.now();
        const spent = () => model.reduce((total, [time, cost]) => total + (time > now - 10 ? cost : 0), 0);
        while (line.length > 0 && now >= pausedUntil && spent() + line[0] <= 6) model.push([now, line.shift()]);
      };
      for (const [name, n] of [...moves, ['wait', 400]]) {
        if (name === 'send') {
          just(n)
            .pipe(rateLimit(limiter, { cost: Number }))
            .sink(() => times.push([scheduler.now(), n]));
          line.push(n);
          serveModel();
        } else if (name === 'pause') {
          limiter.pause(n * 3);
          pausedUntil = Math.max(pausedUntil, scheduler.now() + n * 3);
        } else {
          for (let ms = 0; ms < n; ms++) {
            scheduler.advance(1);
            serveModel();
          }
        }
      }
      expect([times, line]).toEqual([model, []]);
    };
    fc.assert(fc.property(fc.array(move, { maxLength: 25, size: 'max' }), check), { seed: 25, numRuns: 200 });
  });

  test("a limiter keeps no caller's async context, and a pause keeps no process alive", async () => {
    const program = `import { AsyncLocalStorage } from 'node:async_hooks';
    import { setTimeout as sleep } from 'node:timers/promises';
    import { just, rateLimit, RateLimiter } from 'rx-combine';
    const [storage, requests] = [new AsyncLocalStorage(), []];
    const handle = (work) => {
      const request = {};
      requests.push(new WeakRef(request));
      return storage.run(request, work);
    };
    const limiter = await handle(async () => new RateLimiter(100, 3_600_000));
    for (let n = 0; n < 20; n++) {
      await handle(() => limiter.acquire());
      await handle(() => just(n).pipe(rateLimit(limiter)).forEach(() => {}));
      await sleep(1);
    }
    handle(() => limiter.pause?.(3_600_000));
    await sleep(1);
    gc();
    console.log(requests.filter((request) => request.deref()).length, limiter instanceof RateLimiter);`;
    expect(await node(['--expose-gc', '--input-type=module', '-e', program])).toEqual({
      code: 0,
      stdout: '0 true\n',
      stderr: '',
    });
  });
});
