import { TestScheduler } from 'rxjs/testing';
import { bufferTime, concatMap, from, map, mergeMap, retry, share, tap, timeout } from '../../src/rxjs';

const marbles = (run) => new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run(run);

test("a marble test of RxJS's operators passes as it is", () => {
  marbles(({ cold, hot, expectObservable, expectSubscriptions }) => {
    const inner = cold('-x-y|');
    expectObservable(hot('-a-b------c|').pipe(concatMap(() => inner))).toBe('--x-y-x-y--x-y|');
    expectSubscriptions(inner.subscriptions).toBe(['-^---!', '-----^---!', '----------^---!']);
    expectObservable(cold('-a#').pipe(share(), retry(1))).toBe('-a-a#');
    expectObservable(cold('a-----b').pipe(timeout({ each: 3, with: () => cold('z|') }))).toBe('a--z|');
  });
});

test('a marble test shows the pacing, with the default clock stopped meanwhile', () => {
  marbles(({ cold, expectObservable, flush, time }) => {
    let read = 0;
    const save = ([letter]) => cold('----(x|)').pipe(map(() => `${letter}${read}`));
    const batches = from('abc').pipe(
      tap(() => read++),
      timeout(time('-|')),
      bufferTime(2, null, 1),
    );
    expectObservable(batches.pipe(mergeMap((batch) => (batch.length ? save(batch) : []), 1))).toBe('----a---b---(c|)', {
      a: 'a1',
      b: 'b2',
      c: 'c3',
    });
    flush();
  });
});
