import { AsyncLocalStorage } from 'node:async_hooks';
import * as rx from 'rxjs';
import { DispatchQueue, ImmediateScheduler } from '../../src';
import { TestScheduler } from '../../src/testing';
import { boom, explode, range, reported, sleep, until } from '../support';
import { node } from '../support/processes';

describe('DispatchQueue', () => {
  test('runs jobs later, in order, as the current queue', async () => {
    const [queue, log] = [new DispatchQueue('q'), []];
    queue.schedule(() => queue.schedule(() => log.push('third')) && log.push('first'));
    queue.schedule((state) => log.push(state, DispatchQueue.current === queue), 0, 'second');
    queue.schedule(explode).unsubscribe();
    expect(log).toEqual([]);
    await until(() => log.length === 4);
    expect([log, DispatchQueue.current]).toEqual([['first', 'second', true, 'third'], undefined]);
  });

  test('main and global() are each one queue', () => {
    expect(new Set([DispatchQueue.main, DispatchQueue.main, DispatchQueue.global(), DispatchQueue.global()]).size).toBe(
      2,
    );
  });

  test('a job that throws does not stop it', async () => {
    DispatchQueue.main.schedule(explode);
    await new Promise((resolve) => DispatchQueue.main.schedule(resolve));
    expect(await reported()).toEqual([boom]);
  });

  test('yields to timers while it has work without end', async () => {
    let rounds = 0;
    const job = DispatchQueue.main.schedule(function () {
      rounds++;
      this.schedule();
    });
    await until(() => rounds > 0);
    job.unsubscribe();
    const stoppedAt = rounds;
    await sleep(5);
    expect(rounds).toBe(stoppedAt);
  });

  test('each suspend needs its resume', () => {
    jest.useFakeTimers();
    const [queue, log] = [new DispatchQueue('q'), []];
    queue.resume();
    queue.schedule(() => [queue.suspend(), queue.suspend()]);
    queue.schedule(() => log.push('ran'));
    for (const expected of [[], [], ['ran']]) {
      jest.runAllTimers();
      expect(log).toEqual(expected);
      queue.resume();
    }
  });

  test('works under fake timers, and after a test has left a turn with them', async () => {
    jest.useFakeTimers();
    const [queue, log] = [new DispatchQueue('q'), []];
    rx.interval(100, queue)
      .pipe(rx.take(2))
      .subscribe((n) => log.push(n));
    jest.advanceTimersByTime(200);
    expect([log, jest.getTimerCount(), queue.now()]).toEqual([[0, 1], 0, Date.now()]);
    queue.schedule(() => log.push('left'));
    jest.useRealTimers();
    await new Promise((resolve) => queue.schedule(resolve));
    expect(log.at(-1)).toBe('left');
  });

  test.each([['setImmediate'], ['setImmediate', 'MessageChannel']])('works without %s', async (...names) => {
    const saved = names.map((name) => [name, globalThis[name]]);
    names.forEach((name) => (globalThis[name] = undefined));
    const ran = new Promise((resolve) => new DispatchQueue('q').schedule(() => resolve(DispatchQueue.current.label)));
    Object.assign(globalThis, Object.fromEntries(saved));
    expect(await ran).toBe('q');
  });

  test('keeps a Node process alive only while it has work', async () => {
    const program = `
      const { DispatchQueue } = require('rx-combine');
      DispatchQueue.main.schedule(() => console.log('ran'), 20);
      DispatchQueue.main.schedule(() => console.log('cancelled'), 1e9).unsubscribe();`;
    expect(await node(['-e', program])).toEqual({ code: 0, stdout: 'ran\n', stderr: '' });
  });

  test("runs each job in the context that scheduled it, and not in the first one's", async () => {
    const [user, seen] = [new AsyncLocalStorage(), []];
    for (const [name, ms] of [
      ['ada', 0],
      ['bob', 0],
      [undefined, 0],
      ['cy', 1],
      ['di', 1],
    ]) {
      user.run(name, () => DispatchQueue.main.schedule(() => seen.push(user.getStore()), ms));
    }
    await until(() => seen.length === 5);
    expect(seen.sort()).toEqual(['ada', 'bob', 'cy', 'di', undefined]);
  });

  test('async and asyncAfter run on the queue, and can be cancelled', () => {
    jest.useFakeTimers();
    const [queue, log] = [new DispatchQueue('q'), []];
    const later = queue.asyncAfter(10, () => log.push('later'));
    queue.asyncAfter(5, explode).cancel();
    queue.async(() => log.push(DispatchQueue.current.label));
    queue.asyncAfter(-1, () => log.push('overdue'));
    jest.advanceTimersByTime(9);
    expect([log, later.closed]).toEqual([['q', 'overdue'], false]);
    jest.advanceTimersByTime(1);
    expect([log.at(-1), later.closed]).toEqual(['later', true]);
    expect(() => queue.asyncAfter(() => {}, 1)).toThrow(/^asyncAfter: ms/);
    expect(() => queue.async()).toThrow(/^async: work/);
  });

  test('refuses bad arguments', () => {
    expect(() => new DispatchQueue()).toThrow(/^DispatchQueue: label/);
    expect(() => DispatchQueue.main.schedule(5)).toThrow(/^schedule: work/);
    expect(() => DispatchQueue.main.schedule(() => {}, NaN)).toThrow(/^schedule: delay/);
  });
});

test.each([DispatchQueue.main, ImmediateScheduler.shared, new TestScheduler()])(
  'a deadline that has passed is due now on scheduler %#',
  async (scheduler) => {
    const expired = rx.firstValueFrom(rx.NEVER.pipe(rx.timeout({ first: new Date(-5), scheduler })));
    scheduler.advance?.();
    await expect(expired).rejects.toMatchObject({ name: 'TimeoutError' });
  },
);

describe('ImmediateScheduler', () => {
  test("runs now, and takes RxJS's recursive jobs without recursing", () => {
    const seen = [];
    rx.scheduled(range(3), ImmediateScheduler.shared).subscribe((n) => seen.push(n));
    rx.range(0, 50_000, ImmediateScheduler.shared)
      .pipe(rx.count())
      .subscribe((n) => seen.push(n));
    expect(seen).toEqual([0, 1, 2, 50_000]);
  });

  test('throws when it is asked to wait', () => {
    expect(() => ImmediateScheduler.shared.schedule(() => {}, 1)).toThrow(/cannot wait/);
  });

  test('tells the real time', () => {
    jest.useFakeTimers({ now: 123 });
    expect(ImmediateScheduler.shared.now()).toBe(123);
  });
});

describe('TestScheduler', () => {
  test('runs jobs by time, and ties in order', () => {
    const [scheduler, log] = [new TestScheduler(), []];
    const at = (ms, name) => scheduler.schedule(() => log.push(`${name}@${scheduler.now()}`), ms);
    at(20, 'c');
    at(10, 'a');
    at(10, 'gone').unsubscribe();
    at(10, 'b');
    scheduler.advance(15);
    expect([log, scheduler.now(), scheduler.pendingCount]).toEqual([['a@10', 'b@10'], 15, 1]);
    scheduler.run();
    expect([log.at(-1), scheduler.now()]).toEqual(['c@20', 20]);
  });

  test('advanceAsync lets promises settle between jobs, even under fake timers', async () => {
    jest.useFakeTimers();
    const [scheduler, times] = [new TestScheduler(), []];
    void (async () => {
      for (;;) times.push(await new Promise((resolve) => scheduler.schedule(() => resolve(scheduler.now()), 10)));
    })();
    await scheduler.advanceAsync(35);
    await scheduler.advanceAsync();
    expect([times, scheduler.now()]).toEqual([[10, 20, 30], 35]);
  });

  test('run throws on a timer that never ends', () => {
    const scheduler = new TestScheduler();
    rx.interval(1, scheduler).subscribe();
    expect(() => scheduler.run()).toThrow(/never end/);
  });

  test.each([-1, NaN, Infinity, '1'])('cannot advance by %p', (ms) => {
    expect(() => new TestScheduler().advance(ms)).toThrow(/^advance: ms/);
  });
});

test("with RxJS's useDeprecatedSynchronousErrorHandling, a job that throws is reported and its queue goes on", async () => {
  const [queue, log] = [new DispatchQueue('q'), []];
  rx.config.useDeprecatedSynchronousErrorHandling = true;
  try {
    queue.async(explode);
    queue.async(() => log.push('same turn'));
    await until(() => log.length === 1);
    await new Promise((resolve) => queue.schedule(resolve));
  } finally {
    rx.config.useDeprecatedSynchronousErrorHandling = false;
  }
  expect([await reported(), DispatchQueue.current]).toEqual([[boom], undefined]);
});
