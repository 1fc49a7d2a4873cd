// What runtimes.test.ts runs in each runtime. It reaches every entry that works without Node.
/* global setTimeout */
import * as C from 'rx-combine';
import { usePublisher } from 'rx-combine/react';
import { concatMap, from, NEVER } from 'rx-combine/rxjs';
import { map } from 'rx-combine/rxjs/operators';
import { TestScheduler, verifyPublisher } from 'rx-combine/testing';

const all = (source) =>
  new Promise((resolve, reject) => source.pipe(C.collect()).subscribe({ next: resolve, error: reject }));
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

const scenarios = {
  entries: () => [usePublisher, map].map((each) => typeof each),

  async loop() {
    const log = [];
    async function* pages() {
      try {
        for (let n = 1; ; n++) yield n;
      } finally {
        await sleep(1);
        log.push('closed');
      }
    }
    for await (const batch of C.publisher(pages()).pipe(C.collect(2)).values) if (log.push(batch) === 2) break;
    return [...log];
  },

  async loopLeftDuringARead() {
    async function* stuck() {
      yield 1;
      await new Promise(() => {});
    }
    const values = [];
    for await (const value of C.publisher(stuck()).pipe(C.prefixUntilOutputFrom(sleep(20))).values) values.push(value);
    return values;
  },

  signal() {
    const signals = [];
    const wait = (_, signal) => new Promise(() => signals.push(signal));
    const withDefault = (_, signal = undefined) => wait(_, signal);
    for (const call of [wait, withDefault]) C.just(1).pipe(C.asyncMap(call)).subscribe().unsubscribe();
    return signals.map((signal) => signal?.aborted);
  },

  queue: () =>
    all(
      C.publisher([1, 2]).pipe(
        C.receiveOn(C.DispatchQueue.main),
        C.map((n) => n + C.DispatchQueue.current.label),
      ),
    ),

  queueYields: () =>
    new Promise((resolve) => {
      const job = C.DispatchQueue.global().schedule(function () {
        this.schedule();
      });
      setTimeout(() => resolve(job.unsubscribe() ?? true), 1);
    }),

  timing: () =>
    all(
      C.publisher([1, 2, 3]).pipe(
        C.rateLimit(2, 5),
        C.idleTimeout(30_000),
        C.throttle(5),
        C.debounce(5, { onFinish: 'wait' }),
        C.last(),
      ),
    ),

  async sharing() {
    const channel = new C.Channel();
    const rows = channel.pipe(C.broadcast({ subscribers: 2 }));
    const branches = [rows, rows.pipe(C.asyncMap((n) => sleep(1).then(() => -n)))].map(all);
    for (const n of [1, 2, 3]) await channel.send(n);
    channel.sendCompletion(C.Completion.finished);
    return Promise.all(branches);
  },

  async context() {
    const user = globalThis.AsyncLocalStorage && new globalThis.AsyncLocalStorage();
    if (!user) return 'none here';
    const channel = new C.Channel();
    const whose = (source) =>
      all(
        source.pipe(
          C.receiveOn(C.DispatchQueue.main),
          C.map(() => user.getStore()),
        ),
      );
    const seen = [user.run('ada', () => whose(C.just(1))), user.run('bob', () => whose(channel.pipe(C.first())))];
    await user.run('sender', () => channel.send(1));
    return (await Promise.all(seen)).join();
  },

  dropIn() {
    let read = 0;
    function* naturals() {
      for (;;) yield ++read;
    }
    from(naturals())
      .pipe(concatMap(() => NEVER))
      .subscribe()
      .unsubscribe();
    return read;
  },

  async errors() {
    const once = C.publisher([1].values());
    const error = await all(once.pipe(C.append(once))).catch((thrown) => thrown);
    return [error instanceof C.SourceConsumedError, error instanceof Error, error instanceof C.URLError];
  },

  async testing() {
    const scheduler = new TestScheduler();
    const result = all(C.just(1).pipe(C.delay(1000, { scheduler }), C.measureInterval({ scheduler })));
    await scheduler.advanceAsync(1000);
    await verifyPublisher((n) => C.publisher(Array(n).fill(0)));
    return result;
  },
};

globalThis.results = (async () => {
  const results = {};
  for (const [name, scenario] of Object.entries(scenarios))
    results[name] = await (async () => scenario())().catch((error) => `threw ${error.stack}`);
  return JSON.stringify(results);
})();
