import * as rx from 'rxjs';
import * as C from '../../src';
import { ended, range, sleep, warned, warnings, watch } from '../support';

describe.each([false, true])('with ordered: %s', (ordered) => {
  const over = (count, inner, options = {}) =>
    C.publisher(range(count)).pipe(C.flatMap(inner, { ordered, ...options }));

  test.each([
    ['just', C.just],
    ['a pipeline', (n) => C.just(n).pipe(C.map(String), C.replaceError(''))],
    ['an array', (n) => [n, n]],
    ['a promise', async (n) => n],
  ])('flatMap warns once over 10,000 inners wait, each %s', async (_, inner) => {
    watch(over(10_000, inner), 0);
    await sleep();
    expect(warned()).toEqual([]);
    watch(over(12_000, inner), 0);
    await sleep();
    expect(warnings).toEqual([
      { code: 'unpaced', stage: 'flatMap', message: expect.stringMatching(/10001 inner.*maxPublishers/) },
    ]);
  });

  test('it warns again of ten times as many, and loses nothing', () => {
    const subscriber = watch(over(100_001, C.just), 0);
    subscriber.request(Infinity);
    expect([warned(), subscriber.values.length]).toEqual([['unpaced flatMap', 'unpaced flatMap'], 100_001]);
  });

  test('asyncMap names its own option', async () => {
    watch(C.publisher(range(10_001)).pipe(C.asyncMap((n) => n, { ordered, concurrency: Infinity })), 0);
    await sleep();
    expect(warnings).toMatchObject([{ stage: 'asyncMap', message: expect.stringContaining('concurrency') }]);
  });

  test('it is quiet where the subscriber keeps up, the inners are idle, or a limit was chosen', () => {
    watch(over(12_000, C.just));
    watch(over(12_000, C.just), 1, 1);
    watch(
      over(12_000, () => rx.NEVER),
      1,
    );
    watch(over(12_000, C.just, { maxPublishers: 11_000 }), 0);
    expect(warned()).toEqual([]);
  });

  test('the cure bounds how far an import reads ahead of its saves', async () => {
    async function importRows(options) {
      let [read, saved, mostAhead] = [0, 0, 0];
      const parse = (line) => {
        read++;
        return C.just(line).pipe(
          C.decode(),
          C.catchError(() => C.empty()),
        );
      };
      const save = async (rows) => {
        mostAhead = Math.max(mostAhead, read - saved);
        saved += rows.length;
      };
      const text = C.just('{}\n'.repeat(12_000));
      await ended(text.pipe(C.lines(), C.flatMap(parse, { ordered, ...options }), C.collect(500), C.asyncMap(save)));
      return { saved, mostAhead, warned: warned() };
    }
    expect(await importRows({})).toEqual({ saved: 12_000, mostAhead: 11_500, warned: ['unpaced flatMap'] });
    const cured = await importRows({ maxPublishers: 1 });
    expect(cured).toMatchObject({ saved: 12_000, warned: [] });
    expect(cured.mostAhead).toBeLessThanOrEqual(501);
  });
});

test('a merge, whose inputs are all in memory already, is quiet', () => {
  watch(C.mergeMany(range(12_000).map(C.just)), 0);
  expect(warned()).toEqual([]);
});
