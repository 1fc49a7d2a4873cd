import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import * as stock from 'rxjs';
import * as C from '../../src';
import * as R from '../../src/rxjs';
import { range, root, sleep, warned, warnings } from '../support';
import { node } from '../support/processes';

const saveRow = () => R.NEVER;
const pushing = (count = 3000) => new R.Observable((subscriber) => range(count).forEach((n) => subscriber.next(n)));
const fed = (stage) => {
  const subject = new R.Subject();
  const running = subject.pipe(stage).subscribe();
  for (const n of range(3000)) subject.next(n);
  running.unsubscribe();
  return R.EMPTY;
};
const runScript = (script, options = {}) =>
  node(['--input-type=module', '-e', `import * as R from 'rx-combine/rxjs'; ${script}`], options);

test('the drop-in has the diagnostics of the root', () => expect(R.diagnostics).toBe(C.diagnostics));

describe('unpaced', () => {
  const slow = R.concatMap(saveRow);

  test.each([
    ['mergeMap with no limit', 'mergeMap', /Give it a limit/, () => R.range(3000).pipe(R.mergeMap(saveRow))],
    [
      'the same, ahead of a slow step',
      'mergeMap',
      /Give it a limit/,
      () => R.range(3000).pipe(R.mergeMap(saveRow), R.concatMap(R.of)),
    ],
    ['new Observable', 'concatMap', /from\(stream\) or produce/, () => pushing().pipe(slow)],
    [
      'new Observable as an inner',
      'concatMap',
      /produce/,
      () =>
        R.of(0).pipe(
          R.mergeMap(() => pushing()),
          slow,
        ),
    ],
    ['a Subject', 'mergeMap', /Subject.*produce/, () => fed(R.mergeMap(saveRow, 4))],
    [
      'a Subject of batches',
      'concatMap',
      /Subject/,
      () =>
        fed(
          R.pipe(
            R.mergeMap((n) => [n, n]),
            slow,
          ),
        ),
    ],
    [
      'a stock operator',
      'concatMap',
      /operator above.*'rx-combine\/rxjs'/,
      () => R.range(3000).pipe(stock.map(String), slow),
    ],
    ['share', 'concatMap', /broadcast/, () => R.range(3000).pipe(R.share(), slow)],
    [
      'groupBy',
      'concatMap',
      /groupBy.*key/,
      () =>
        R.range(3000).pipe(
          R.groupBy(() => 0),
          R.mergeMap((group) => group.pipe(slow)),
        ),
    ],
    [
      'switchMap',
      'concatMap',
      /switchMap/,
      () =>
        R.range(3000).pipe(
          R.switchMap((n) => [n]),
          slow,
        ),
    ],
    [
      'a branching expand',
      'concatMap',
      /expand.*concurrency of 1/,
      () =>
        R.of(0, 0).pipe(
          R.expand((n) => (n < 10 ? [n + 1, n + 1] : [])),
          slow,
        ),
    ],
    ['a repeat that is cut', 'concatMap', /repeat/, () => pushing(1).pipe(R.take(1), R.repeat(3000), slow)],
    [
      'concat ahead of an unknown input',
      'concatMap',
      /concatAll/,
      () => R.concat(R.range(3000), pushing(1)).pipe(slow),
    ],
    ['zip', 'zip', /produce/, () => R.zip(pushing(), R.NEVER, saveRow)],
  ])('%s is told once, with its cure and its callback', (_, stage, cure, create) => {
    create().subscribe().unsubscribe();
    expect(warnings).toEqual([{ code: 'unpaced', stage, message: expect.stringMatching(cure) }]);
    expect(warnings[0].message).toContain('saveRow');
  });

  test.each([
    [1001, 0, R.concatMap(saveRow)],
    [1002, 1, R.concatMap(saveRow)],
    [1000, 0, R.mergeMap(saveRow)],
    [1001, 1, R.mergeMap(saveRow)],
    [3000, 0, R.mergeMap(saveRow, Infinity)],
    [3000, 0, R.mergeMap((n) => [n])],
  ])('%i values give %i warnings for each subscription', (count, expected, stage) => {
    const source = pushing(count).pipe(stage);
    for (let i = 0; i < 2; i++) source.subscribe().unsubscribe();
    expect(warned()).toHaveLength(expected * 2);
  });

  test.each([
    ['arrays', (rows) => rows],
    ['from', (rows) => R.from(rows)],
    ['of', (rows) => R.of(...rows)],
    ['promises of one row', (rows) => R.from(rows).pipe(R.mergeMap(async (row) => row, 8))],
  ])('a bounded pipeline says nothing, with pages of 5,000 rows as %s', async (_, rowsOf) => {
    const pages = R.from(Readable.from(range(3).map(() => range(5000))));
    const saved = pages.pipe(
      R.mergeMap(rowsOf),
      R.concatMap(async (row) => row),
      R.count(),
    );
    expect([await R.lastValueFrom(saved), warned()]).toEqual([15_000, []]);
  });

  const pages = () => pushing(30).pipe(R.map(() => range(1000)));

  test.each([
    ['batches in a queue', () => pushing(20_000).pipe(R.bufferCount(1000), slow)],
    ['batches that all run', () => R.range(2000).pipe(R.bufferCount(25), R.mergeMap(saveRow))],
    ['batches behind a defer', () => R.defer(pages).pipe(slow)],
    [
      'pages that are paused',
      () =>
        pages().pipe(
          R.mergeMap((page) => R.from(page)),
          slow,
        ),
    ],
    [
      'pages that wait for demand',
      () =>
        C.publisher(
          pages().pipe(
            R.map((page) => R.from(page)),
            R.mergeAll(),
          ),
        ).pipe(C.flatMap(saveRow, { maxPublishers: 1 })),
    ],
  ])('%s count by their rows', (name, create) => {
    create().subscribe().unsubscribe();
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/run/.test(name) ? /limit/ : /produce/),
    ]);
  });

  test('ten large pages are no flood', () => {
    pages().pipe(R.take(11), slow).subscribe().unsubscribe();
    expect(warned()).toEqual([]);
  });

  test('a mergeMap with no limit is told of both edits where its source cannot wait', () => {
    for (const source of [pushing(), R.range(3000)]) source.pipe(R.mergeMap(saveRow)).subscribe().unsubscribe();
    expect(warnings.map(({ message }) => message.match(/limit|produce/g))).toEqual([['limit', 'produce'], ['limit']]);
  });

  test('a flood that grows tenfold is told again, with its real figures', () => {
    pushing(200_000).pipe(slow).subscribe().unsubscribe();
    pages().pipe(slow).subscribe().unsubscribe();
    expect(warnings.map(({ message }) => message.match(/: (.*?)\./)[1])).toEqual([
      '1001 values wait here',
      '10001 values wait here',
      '100001 values wait here',
      '11 values wait here, the newest a batch of 1000',
    ]);
  });

  test.each([
    ['of', () => R.of(...range(16).map(() => range(500)))],
    ['a long of', () => R.of(...range(60).map(() => range(500)))],
    ['expand', () => R.of([]).pipe(R.expand(async () => range(500)))],
    ['repeat', () => R.defer(async () => range(500)).pipe(R.repeat())],
    ['fromEvent', () => R.fromEvent(Readable.from(range(60).map(() => range(500))), 'data')],
  ])('the backlog of pages that %s is allowed is no flood', async (_, create) => {
    const running = create().pipe(slow).subscribe();
    await sleep(10);
    running.unsubscribe();
    expect(warned()).toEqual([]);
  });

  test('one list that is sent many times is no flood', () => {
    pushing(50)
      .pipe(R.mapTo(range(100)), slow)
      .subscribe()
      .unsubscribe();
    expect(warned()).toEqual([]);
  });

  test.each([
    ['groups', /starve.*Infinity.*perKey/, () => R.range(1500).pipe(R.groupBy(R.identity), R.mergeAll())],
    ['live inners', /starve.*Infinity/, () => R.range(1500).pipe(R.mergeMap(() => new R.Subject()))],
  ])('%s are told to take Infinity', (_, cure, create) => {
    create().subscribe().unsubscribe();
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringMatching(cure)]);
  });

  test('the console hears of each of two steps with one text, from a folder that has rxjs in its name', async () => {
    const file = join(root, 'build/my-rxjs-app/main.mjs');
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(
      file,
      `import * as R from 'rx-combine/rxjs';
      const flood = () => new R.Observable((to) => { for (let n = 0; n < 2000; n++) to.next(R.NEVER); });
      flood().pipe(R.concatMap((x) => x)).subscribe();
      flood().pipe(R.concatMap((x) => x)).subscribe();
      flood().pipe(R.concatAll()).subscribe();`,
    );
    const { stderr } = await node([file]);
    expect(stderr.match(/\(unpaced\)/g)).toHaveLength(3);
    expect(stderr).toContain('my-rxjs-app/main.mjs:5');
    expect(stderr).not.toContain('/dist/');
  });

  test('a step with no callback is found by the nearest one above it', () => {
    pushing().pipe(R.map(saveRow), R.concatAll()).subscribe().unsubscribe();
    expect(warnings[0].message).toContain('saveRow');
  });

  test('the console hears once of each pipeline, by a stack where it has no callback', async () => {
    const { stderr } = await runScript(`
      const flood = (value) => new R.Observable((to) => { for (let n = 0; n < 2000; n++) to.next(value); });
      const first = () => R.NEVER, second = () => R.NEVER;
      for (const work of [first, second, first]) flood().pipe(R.concatMap(work)).subscribe();
      (function startImport() { flood(R.NEVER).pipe(R.concatAll()).subscribe(); })();`);
    expect(stderr.match(/\(unpaced\)|first|second|startImport/g).join(' ')).toBe(
      '(unpaced) first (unpaced) second (unpaced) startImport',
    );
  });
});

describe('stalled', () => {
  async function* cursor() {
    yield* range(100);
  }
  const after = (ms) => jest.advanceTimersByTimeAsync(ms).then(warned);
  beforeEach(() => void jest.useFakeTimers({ doNotFake: ['nextTick'] }));

  test.each([
    ['an async iterable', () => R.from(cursor())],
    ['the events of a stream', () => R.fromEvent(Readable.from(range(100)), 'data')],
    ['produce', () => R.produce((send) => send(1))],
  ])('%s that stays paused is told once, as a hint', async (_, create) => {
    const running = create().pipe(R.concatMap(saveRow)).subscribe();
    expect(await after(9900)).toEqual([]);
    await jest.advanceTimersByTimeAsync(1200);
    expect(warnings[0].message).toMatch(/may only be slow.*saveRow/);
    expect(await after(60_000)).toEqual(['stalled concatMap']);
    running.unsubscribe();
  });

  test.each([
    ['rows that keep moving', () => R.from(cursor()).pipe(R.concatMap(() => R.timer(8000)))],
    [
      'a long page that keeps moving',
      () =>
        R.from(cursor()).pipe(
          R.mergeMap(() => range(50)),
          R.concatMap(() => R.timer(8000)),
        ),
    ],
    ['an inner that keeps sending', () => R.from(cursor()).pipe(R.concatMap(() => R.interval(100)))],
    ['an array', () => R.from(range(3)).pipe(R.concatMap(saveRow))],
    ['a pipeline that has ended', () => R.from(cursor()).pipe(R.concatMap(saveRow), R.takeUntil(R.timer(5000)))],
  ])('nothing is said of %s', async (_, create) => {
    const running = create().subscribe();
    expect(await after(60_000)).toEqual([]);
    running.unsubscribe();
    expect(jest.getTimerCount()).toBe(0);
  });

  test('the timer keeps no process alive, and one that ends stuck says so', async () => {
    jest.useRealTimers();
    const script = `R.from((async function* () { yield* [1, 2]; })()).pipe(R.concatMap(() => R.NEVER)).subscribe();`;
    const result = await runScript(script, { timeout: 9000 });
    expect(result).toEqual({ code: 0, stdout: '', stderr: expect.stringContaining('(stalled) concatMap') });
  });
});
