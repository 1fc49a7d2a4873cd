import * as stock from 'rxjs';
import * as R from '../../src/rxjs';
import { boom, naturals, range, sleep, warned, warnings } from '../support';
import { all, nextTurn, restorePacing, stuck, timeline, valuesOf } from './support';

restorePacing();

describe('pacing.readAhead', () => {
  test.each([[-1], [1.5], [NaN], ['16'], [undefined]])('refuses %p, and keeps its value', (value) => {
    expect(() => (R.pacing.readAhead = value)).toThrow(/pacing: readAhead must be a whole number/);
    expect(R.pacing.readAhead).toBe(0);
  });

  test.each([
    ['concatMap', (source) => source.pipe(stuck), 17],
    ['mergeMap', (source) => source.pipe(R.mergeMap(() => R.NEVER, 4)), 20],
    ['zip', (source) => R.zip(source, R.NEVER), 16],
  ])('lets that many wait in %s, and is read at subscription', (_, create, read) => {
    const source = naturals();
    const pipeline = create(R.from(source));
    R.pacing.readAhead = 16;
    const running = pipeline.subscribe();
    R.pacing.readAhead = 100;
    running.unsubscribe();
    expect([source.read, source.closed]).toEqual([read, 1]);
  });

  const paging = ({ L, after }, split) =>
    L.range(20).pipe(
      L.concatMap((page) => after(100, range(100, page * 100))),
      split,
    );

  test.each([
    ['three stages', ({ L, slow }) => L.range(200).pipe(slow(20), slow(20), slow(20))],
    ['a slow last stage', ({ L, slow }) => L.range(200).pipe(slow(5), slow(20))],
    ['pages into a save', (w) => paging(w, w.L.mergeAll()).pipe(w.slow(1))],
    ['pages into a slower save', (w) => paging(w, w.L.mergeAll()).pipe(w.slow(2))],
    [
      'pages from expand',
      ({ L, after, slow }) =>
        after(100, 0).pipe(
          L.expand((page) => (page < 20 ? after(100, page + 1) : L.EMPTY)),
          L.mergeMap((page) => range(100, page * 100)),
          slow(1),
        ),
    ],
    ['batches from a slow source', ({ L, slow }) => L.range(500).pipe(slow(2), L.bufferCount(10), slow(20))],
  ])("gives RxJS's values at RxJS's times for %s", (_, create) => {
    R.pacing.readAhead = 16;
    expect([timeline(R, create), warned()]).toEqual([timeline(stock, create), []]);
  });

  test.each([
    ['a projected array', (ids) => R.of(ids).pipe(R.mergeAll())],
    ['a source that cannot wait', (ids) => stock.from(ids)],
  ])('bounds the pages that are fetched for %s, which otherwise gives a warning', async (_, create) => {
    const run = async () => {
      let [ahead, most] = [0, 0];
      const fetchPage = async () => {
        most = Math.max(most, ++ahead);
        return range(1000);
      };
      const save = () => nextTurn().then(() => ahead--);
      const saved = await all(create(range(900)).pipe(R.concatMap(fetchPage), R.concatMap(save)));
      return [saved.length, most];
    };
    expect(await run()).toEqual([900, 900]);
    expect(warnings.splice(0)[0]).toMatchObject({ code: 'unpaced', message: expect.stringContaining('readAhead') });
    R.pacing.readAhead = 16;
    expect([await run(), warned()]).toEqual([[900, 18], []]);
  });

  test('what waits within it is no flood, and Infinity never pauses but warns', () => {
    const results = [5000, Infinity].map((count) => {
      R.pacing.readAhead = count;
      let read = 0;
      R.range(8000)
        .pipe(
          R.tap(() => read++),
          stuck,
        )
        .subscribe();
      return [read, warned()];
    });
    expect(results).toEqual([
      [5001, []],
      [8000, ['unpaced concatMap']],
    ]);
  });

  test.each([
    [0, /Set pacing.readAhead/],
    [16, /mergeMap above.*lower limit/],
    [Infinity, /is Infinity/],
  ])('under %p, a flood of replies names a cure that is still open', async (count, cure) => {
    R.pacing.readAhead = count;
    const running = R.range(2000)
      .pipe(
        R.mergeMap(async (n) => ['tuple', n], Infinity),
        stuck,
      )
      .subscribe();
    await sleep();
    running.unsubscribe();
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringMatching(cure)]);
    expect(warnings[0].message).toMatch(/: 10\d\d values wait here\./);
  });

  test("a source's failure waits for the values that RxJS would have passed on by then", () => {
    R.pacing.readAhead = 4;
    const create = ({ L, clock, slow }) =>
      L.concat(
        L.interval(2, clock).pipe(L.take(50)),
        L.timer(5, clock).pipe(L.mergeMap(() => L.throwError(() => 'x'))),
      ).pipe(
        slow(1),
        L.catchError((error) => [error]),
        slow(20),
      );
    expect(timeline(R, create)).toEqual(timeline(stock, create));
  });
});

describe('readAhead', () => {
  test('fetches the next page while this one is saved, and no further', () => {
    let [fetched, saved, most] = [0, 0, 0];
    const create = ({ L, after, slow }) =>
      L.range(20).pipe(
        L.concatMap((page) => after(100, page)),
        L.tap(() => (most = Math.max(most, ++fetched - saved / 100))),
        L.readAhead?.(1) ?? L.identity,
        L.mergeMap((page) => L.range(page * 100, 100)),
        slow(2),
        L.tap(() => saved++),
      );
    const ours = timeline(R, create);
    expect(most).toBeLessThanOrEqual(2);
    expect(ours).toEqual(timeline(stock, create));
  });

  test('what it holds comes before a failure, and retry runs the source again', async () => {
    function* rows() {
      yield* range(5);
      throw boom;
    }
    const seen = [];
    const saving = R.defer(rows).pipe(
      R.readAhead(3000),
      R.concatMap(nextTurn),
      R.tap((row) => seen.push(row)),
      R.retry(1),
    );
    await expect(all(saving)).rejects.toBe(boom);
    expect(seen).toEqual([...range(5), ...range(5)]);
  });

  test('holds a large count with no warning, and closes its source at an unsubscribe', async () => {
    const source = naturals();
    const running = R.from(source).pipe(R.readAhead(3000), stuck).subscribe();
    await sleep();
    running.unsubscribe();
    expect([source.read, source.closed, warned()]).toEqual([3001, 1, []]);
  });

  test('keeps the order of a burst, and passes everything with no step below', () => {
    const create = ({ L, slow }) =>
      L.merge(L.range(9).pipe(L.readAhead?.(2) ?? L.identity), L.range(20, 3)).pipe(slow(5));
    expect(timeline(R, create)).toEqual(timeline(stock, create));
    expect(valuesOf(timeline(R, () => R.range(3).pipe(R.readAhead(1))))).toEqual(range(3));
  });

  test('refuses a bad count', () => expect(() => R.readAhead(-1)).toThrow(/readAhead: count/));
});
