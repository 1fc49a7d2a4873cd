// The sources that people really write.
import { AsyncLocalStorage } from 'node:async_hooks';
import { createReadStream, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import * as stock from 'rxjs';
import * as C from '../../src';
import * as R from '../../src/rxjs';
import { boom, range, scratchFolder, sleep, until, warned } from '../support';

const all = (source) => R.lastValueFrom(source.pipe(R.toArray()));
const nextTurn = (value) => new Promise((resolve) => setImmediate(resolve, value));
const save = R.concatMap(nextTurn);

const LINES = range(20_000).map((n) => `line ${n}`.padEnd(30));
const file = join(scratchFolder(), 'lines.txt');
writeFileSync(file, LINES.join('\n'));
const readLines = () => createInterface({ input: createReadStream(file, { highWaterMark: 4096 }) });

afterEach(() => expect(warned()).toEqual([]));

describe('expand', () => {
  test.each([
    ['promises', (page) => page, (page) => page.items, undefined],
    ['Observables', (page) => stock.from(page), (page) => R.from(page.items), undefined],
    ['a concurrency of 1', (page) => page, (page) => page.items, 1],
  ])('with %s fetches at most one page ahead', async (_, wrap, items, concurrent) => {
    let [fetched, ahead] = [0, 0];
    const fetchPage = (n) => (fetched++, wrap(Promise.resolve({ n, items: range(1500, n * 1500) })));
    const rows = R.defer(() => fetchPage(0)).pipe(
      R.expand(({ n }) => (n < 5 ? fetchPage(n + 1) : R.EMPTY), concurrent),
      R.mergeMap(items),
      R.concatMap((row) => ((ahead = Math.max(ahead, fetched - 1 - Math.floor(row / 1500))), nextTurn(row))),
    );
    expect(await all(rows)).toEqual(range(9000));
    expect(ahead).toBeLessThanOrEqual(1);
  });

  test('fetches no more after an unsubscribe, and fails with a projection that throws', async () => {
    const next = jest.fn(async (n) => n + 1);
    await all(R.of(0).pipe(R.expand(next), save, R.take(2)));
    const calls = next.mock.calls.length;
    await sleep(2);
    expect([calls <= 18, next.mock.calls.length]).toEqual([true, calls]);
    const failing = R.expand(() => {
      throw boom;
    });
    await expect(all(R.of(0).pipe(failing, save))).rejects.toBe(boom);
  });
});

test.each([[{ count: 50 }], [{ count: 50, delay: 1 }], [{ count: 50, delay: () => Promise.resolve() }]])(
  'repeat(%p) does not poll behind a backlog',
  async (config) => {
    const [poll, done] = [jest.fn(async () => range(17)), new R.Subject()];
    const running = R.defer(poll)
      .pipe(
        R.repeat(config),
        R.mergeAll(),
        R.concatMap(() => done.pipe(R.take(1))),
      )
      .subscribe();
    await sleep(10);
    done.next(0);
    await sleep(10);
    expect(poll).toHaveBeenCalledTimes(1);
    for (let left = 16; left > 0; left--) done.next(0);
    await until(() => poll.mock.calls.length === 2);
    running.unsubscribe();
  },
);

test('repeat subscribes again at once to a source that may be live', async () => {
  const clicks = new R.Subject();
  const hidden = new R.Observable((subscriber) => clicks.subscribe(subscriber));
  const results = [clicks, hidden].map((source) => all(source.pipe(R.take(1), R.repeat(3), save)));
  for (const n of range(3)) clicks.next(n);
  expect(await Promise.all(results)).toEqual([range(3), range(3)]);
});

describe('fromEvent', () => {
  test('pauses a readline, and loses nothing to takeUntil on its close', async () => {
    const lines = readLines();
    let [read, saved, ahead] = [0, 0, 0];
    const rows = R.fromEvent(lines, 'line').pipe(
      R.takeUntil(R.fromEvent(lines, 'close')),
      R.tap(() => (ahead = Math.max(ahead, ++read - saved))),
      save,
      R.tap(() => saved++),
    );
    expect(await all(rows)).toEqual(LINES);
    expect(ahead).toBeLessThan(300);
  });

  test.each([
    ['before', (until, split) => [until, split]],
    ['after', (until, split) => [split, until]],
  ])('pauses a stream, and loses nothing to takeUntil on its end %s its chunks are split', async (_, order) => {
    let [read, ahead] = [0, 0];
    const stream = Readable.from(range(300), { highWaterMark: 2 });
    const stages = order(
      R.takeUntil(R.fromEvent(stream, 'end')),
      R.mergeMap((n) => R.range(n * 3, 3)),
    );
    const note = R.tap((row) => (ahead = Math.max(ahead, read - row / 3)));
    expect(
      await all(
        R.fromEvent(stream, 'data').pipe(
          R.tap(() => read++),
          ...stages,
          save,
          note,
        ),
      ),
    ).toEqual(range(900));
    expect(ahead).toBeLessThanOrEqual(18);
  });
});

describe('a later input of concat', () => {
  test('that is a readline misses no line', async () => {
    const rows = R.concat(R.from(['header']), R.from(readLines())).pipe(
      R.concatMap((row) => (row === 'header' ? sleep(30).then(() => row) : nextTurn(row))),
    );
    expect(await all(rows)).toEqual(['header', ...LINES]);
  });

  test.each([
    [
      'fromEvent',
      () => {
        const target = new EventTarget();
        return [R.fromEvent(target, 'x', () => 3), () => target.dispatchEvent(new Event('x'))];
      },
    ],
    [
      'a PassthroughSubject',
      () => {
        const subject = new C.PassthroughSubject();
        return [subject, () => subject.send(3)];
      },
    ],
  ])('that is %s misses no value', async (_, create) => {
    const [live, send] = create();
    const result = all(R.concat(R.from([1, 2]), live).pipe(save, R.take(3)));
    send();
    expect(await result).toEqual([1, 2, 3]);
  });

  test('that is a generator leaves both paced', async () => {
    let read = 0;
    function* rows() {
      for (const n of range(100)) yield (read++, n);
    }
    const ahead = await all(
      R.concat(R.from(rows()), rows()).pipe(
        save,
        R.map((_, i) => read - i),
      ),
    );
    expect([ahead.length, Math.max(...ahead)]).toEqual([200, 1]);
  });
});

test.each([
  ['alone', R.identity],
  ['paced', save],
])('after from(channel.values), %s, is unsubscribed, the next send rejects', async (_, stage) => {
  const channel = new C.Channel();
  const running = R.from(channel.values).pipe(stage).subscribe();
  await channel.send(1);
  await sleep(5);
  running.unsubscribe();
  await expect(channel.send(2)).rejects.toThrow('the subscriber has cancelled');
});

test.each([
  ['an array', (note) => R.from(range(3)).pipe(R.tap(note))],
  [
    'an async generator',
    (note) =>
      R.defer(async function* () {
        for (const n of range(3)) yield note(n);
      }),
  ],
  ['expand', (note) => R.of(0).pipe(R.expand((n) => (n < 3 ? (note(), [n + 1]) : [])))],
  ['repeat', (note) => R.defer(async () => note()).pipe(R.repeat(3))],
  ['a later input', (note) => R.concat(...range(3).map(() => R.of(0).pipe(R.tap(note))), R.range(2))],
])("%s goes on in its subscriber's async context, whatever woke it", async (_, create) => {
  const [user, seen, done] = [new AsyncLocalStorage(), [], new R.Subject()];
  const source = create(() => seen.push(user.getStore()));
  user.run('own', () => source.pipe(R.concatMap(() => done.pipe(R.take(1)))).subscribe());
  for (let i = 0; i < 4; i++) await sleep().then(() => user.run('other', () => done.next(0)));
  expect(seen).toEqual(['own', 'own', 'own']);
});
