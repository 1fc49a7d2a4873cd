import fc from 'fast-check';
import { just, publisher, rateLimit, RateLimiter } from '../../src';
import { TestScheduler } from '../../src/testing';
import { range, warned, watch } from '../support';
import { node } from '../support/processes';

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

  test('refuses a time that is not one', () => expect(() => start(1).limiter.pause(NaN)).toThrow('pause: ms must be'));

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
