import * as C from '../../src';
import { finished, range, watch } from '../support';

/** Adds stages that change nothing, and that are not fused into one. */
const lengthen = (source, stages) => range(stages).reduce((chain) => chain.pipe(C.prefix(1e9)), source);

describe.each([
  [0, 0],
  [70, 70],
  [300, 300],
  [126, 2],
])('%i stages from the consumer, with upstreams of %i stages', (below, above) => {
  const run = (source) => watch(lengthen(source, below), Infinity);
  const deep = (source) => lengthen(source, above);
  const countReads = () => {
    const counter = { reads: 0 };
    const source = C.deferred(function* () {
      while (counter.reads < 1000) yield ++counter.reads;
    });
    return { counter, source };
  };

  test('flatMap delivers a synchronous inner before it starts the next', () => {
    const merged = C.publisher([1, 2]).pipe(C.flatMap((n) => (n === 1 ? deep(C.just(n)) : C.just(n))));
    expect(run(merged)).toMatchObject({ values: [1, 2], completion: finished });
  });

  test.each([false, true])('first stops the source of a flatMap at its first value (ordered: %s)', (ordered) => {
    const { counter, source } = countReads();
    const inners = C.flatMap((n) => deep(C.just(n)), { ordered });
    expect(run(source.pipe(inners, C.first())).values).toEqual([1]);
    expect(counter.reads).toBe(1);
  });

  test('withLatestFrom hears a synchronous input before its source', () => {
    expect(run(C.just(1).pipe(C.withLatestFrom(deep(C.just(2))))).values).toEqual([[1, 2]]);
  });

  test('first stops an inner at its first value', () => {
    const { counter, source } = countReads();
    const merged = deep(C.just(0)).pipe(C.flatMap(() => source));
    expect(watch(lengthen(merged, below).pipe(C.first()), Infinity).values).toEqual([1]);
    expect(counter.reads).toBe(1);
  });

  test('switchToLatest loses no synchronous inner', () => {
    const inners = C.publisher([1, 2]).pipe(C.map((n) => deep(C.just(n))));
    expect(run(inners.pipe(C.switchToLatest())).values).toEqual([1, 2]);
  });

  test('merge and combineLatest subscribe to their inputs in order', () => {
    expect(run(C.merge(deep(C.just(1)), C.just(2))).values).toEqual([1, 2]);
    expect(run(deep(C.publisher([1, 2])).pipe(C.combineLatestWith(C.publisher([3, 4])))).values).toEqual([
      [2, 3],
      [2, 4],
    ]);
  });

  test('dropUntilOutputFrom hears a synchronous trigger first', () => {
    expect(run(C.publisher([1]).pipe(C.dropUntilOutputFrom(deep(C.just(2))))).values).toEqual([1]);
  });
});

test('a recursion through flatMap, 3,000 deep, still fits on the stack', () => {
  const countDown = (n) => (n === 0 ? C.just('done') : C.publisher([n - 1]).pipe(C.flatMap(countDown)));
  expect(watch(countDown(3000).pipe(C.first()), Infinity)).toMatchObject({ values: ['done'], completion: finished });
});
