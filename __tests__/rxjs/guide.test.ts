// The edits and hazards that docs/adopting-in-rxjs.md shows as diffs.
import * as stock from 'rxjs';
import * as C from '../../src';
import * as R from '../../src/rxjs';
import { range, sleep, warned } from '../support';
import { all, nextTurn } from './support';

test.each([
  [
    'a Channel for callers',
    async (read, save) => {
      const jobs = new R.Channel();
      const done = all(R.from(jobs.values).pipe(R.mergeMap(save, 4), R.take(2000)));
      for (const n of range(2000)) await jobs.send(read(n));
      return done;
    },
  ],
  [
    'one branch of expand at a time',
    (read, save) => {
      const children = async (n) =>
        n % 1000 < 499 ? [n + (n % 1000) + 1, n + (n % 1000) + 2] : n % 1000 === 499 ? [n + 500] : [];
      const tree = (root) => R.of(root).pipe(R.expand((n) => R.from(children(read(n))).pipe(R.mergeAll()), 1));
      return all(R.of(0, 1000).pipe(R.concatMap(tree), R.concatMap(save)));
    },
  ],
  [
    'a stock operator inside the step',
    (read, save) =>
      all(
        R.range(2000).pipe(
          R.map(read),
          R.concatMap((row) => R.of(row).pipe(R.observeOn(R.asapScheduler), R.concatMap(save))),
        ),
      ),
  ],
  [
    'broadcast for share',
    (read, save) => {
      const shared = R.range(2000).pipe(R.map(read), R.broadcast({ subscribers: 2 }));
      return all(R.merge(shared.pipe(R.concatMap(save)), shared.pipe(R.ignoreElements())));
    },
  ],
  [
    'perKey for groupBy',
    (read, save) =>
      all(
        R.range(2000).pipe(
          R.map(read),
          R.perKey((n) => n % 3, R.concatMap(save), { size: 16 }),
        ),
      ),
  ],
  [
    'a key for groupBy',
    (read, save) =>
      all(C.publisher(R.range(2000).pipe(R.map(read))).pipe(C.flatMap(save, { maxPublishers: 8, key: (n) => n % 3 }))),
  ],
])('%s bounds the job', async (_, run) => {
  let [ahead, most] = [0, 0];
  const read = (n) => ((most = Math.max(most, ++ahead)), n);
  const saved = await run(read, (n) => nextTurn().then(() => (ahead--, n)));
  expect([saved.sort((a, b) => a - b), warned()]).toEqual([range(2000), []]);
  expect(most).toBeLessThanOrEqual(20);
});

test('paging by offset while rows are deleted skips some, and either cure does all', async () => {
  const count = async (L, by, ahead = L.identity) => {
    let table = range(100);
    const fetchPage = async ({ offset = 0, after = -1 }) => ({
      offset,
      rows: table.filter((id) => id > after).slice(offset, offset + 10),
    });
    const next = ({ offset, rows }) =>
      rows.length ? fetchPage(by === 'key' ? { after: rows.at(-1) } : { offset: offset + 10 }) : L.EMPTY;
    const remove = (id) => nextTurn().then(() => (table = table.filter((each) => each !== id)));
    const rows = L.defer(() => fetchPage({})).pipe(
      L.expand(next),
      L.mergeMap((page) => page.rows),
    );
    return (await all(rows.pipe(ahead, L.concatMap(remove)))).length;
  };
  const runs = [count(stock, 'offset'), count(R, 'offset'), count(R, 'key'), count(R, 'offset', R.readAhead(Infinity))];
  expect(await Promise.all(runs)).toEqual([100, 60, 100, 100]);
});

test('takeUntil cuts a page in hand below the split, and not above it', async () => {
  const count = async (order) => {
    const stop = new R.Subject();
    const stages = order(
      R.mergeMap((page) => R.from(page)),
      R.takeUntil(stop),
    );
    return (
      await all(
        R.from([range(10), range(10)]).pipe(
          ...stages,
          R.concatMap(() => sleep().then(() => stop.next(0))),
        ),
      )
    ).length;
  };
  expect([await count((split, until) => [split, until]), await count((split, until) => [until, split])]).toEqual([
    1, 10,
  ]);
  expect(warned()).toEqual(['dropped concatMap', 'dropped concatMap']);
});
