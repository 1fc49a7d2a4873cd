import { EventEmitter } from 'node:events';
import fc from 'fast-check';
import { range } from '../support';

/*
 * Random pipelines as data, so that one can be built on each library. `w` is a run: its library `R`, that library's
 * `operators` entry, its `clock`, and a `hot` subject that sends by the clock and from inside callbacks. `k` is from 0 to 4.
 */

const total = (values) => values.reduce((a, b) => a + b, 0);
const failing = (w, k) => w.R.throwError(() => `failure ${k}`);

/** Sources that RxJS sends whole during `subscribe`. */
const INSTANT = {
  array: ({ R }, k) => R.from(range(k * 2, k)),
  set: ({ R }, k) => R.from(new Set(range(k + 1))),
  generator: ({ R }, k) =>
    R.defer(function* () {
      yield* range(k + 2, 10);
    }),
  range: ({ R }, k) => R.range(20, k * 2),
  generate: ({ R }, k) =>
    R.generate(
      k,
      (n) => n < 6,
      (n) => n + 1,
    ),
  of: ({ R }, k) => R.of(...range(k, 30)),
  using: ({ R }, k) =>
    R.using(
      () => {},
      () => new Set([k, 7, 8]),
    ),
  iif: ({ R }, k) => R.iif(() => k > 1, R.range(k), [k]),
};

const FAILING = {
  throwError: failing,
  throwing: ({ R }, k) =>
    R.defer(function* () {
      yield* range(k);
      throw `thrown ${k}`;
    }),
};

/** Sources that take their time, and send their values in order whenever they are subscribed to. */
const GRADUAL = {
  asyncGenerator: ({ R, sleep }, k) =>
    R.defer(async function* () {
      for (const n of range(k + 2)) yield sleep(k, n);
    }),
  asyncThrowing: ({ R, sleep }, k) =>
    R.defer(async function* () {
      yield* range(k);
      await sleep(k);
      throw `late ${k}`;
    }).pipe(
      R.retry(1),
      R.catchError(() => R.range(k)),
    ),
  reader: ({ R, sleep }, k) =>
    R.defer(() => {
      let n = 0;
      return { getReader: () => ({ read: () => sleep(1, { done: n > k, value: n++ }), releaseLock() {} }) };
    }),
  interval: ({ R, clock }, k) => R.interval(k + 1, clock).pipe(R.take(4)),
  promise: ({ R, sleep }, k) => R.defer(() => sleep(k, k)),
  pages: ({ R, sleep }, k) =>
    R.defer(() => sleep(1, 0)).pipe(
      R.expand((page) => (page < k ? sleep(2, page + 1) : R.EMPTY)),
      R.mergeMap((page) => (k % 2 ? range(3, page) : R.range(page, 3))),
    ),
  poller: ({ R, sleep, clock }, k) =>
    R.defer(() => sleep(1, k)).pipe(R.repeat({ count: 3, delay: k % 2 ? () => R.timer(k, clock) : undefined })),
  produce: ({ R, sleep }, k) => {
    const work = async (send) => {
      for (const n of range(k + 2)) await (n % 3 ? send(n) : [send(await sleep(k, n)), send(k)]);
    };
    return R.produce?.(work) ?? new R.Observable((to) => void work((n) => to.next(n)).then(() => to.complete()));
  },
  // Like a readline: each chunk is several events, and a pause takes effect after the chunk.
  events: ({ R, clock }, k) =>
    R.defer(() => {
      let [left, isDue] = [k + 1, false];
      const read = () => {
        if (isDue || left === 0) return;
        isDue = true;
        clock.schedule(() => {
          isDue = false;
          if (lines.paused) return;
          for (const n of range(3, left--)) lines.emit('line', n);
          if (left === 0) lines.emit('close');
          read();
        }, 1);
      };
      const lines = Object.assign(new EventEmitter(), {
        pause: () => (lines.paused = true),
        resume: () => ((lines.paused = false), read()),
      });
      read();
      return R.fromEvent(lines, 'line').pipe(
        R.concatMap((n) => R.of(n, k)),
        R.takeUntil(R.fromEvent(lines, 'close')),
      );
    }),
};

/** Stages whose result does not depend on when a value comes. `inner` builds another pipeline. */
const IN_SEQUENCE = {
  map: ({ R }, k) => R.map((n, i) => n + k * i),
  filter: ({ R }, k) => R.filter((n) => n % (k + 2) > 0),
  scan: ({ R }) => R.scan((a, b) => (a + b) % 50),
  take: ({ R }, k) => R.take(k * 2),
  takeWhile: ({ R }, k) => R.takeWhile((_, i) => i <= k, k % 2 > 0),
  skip: ({ R }, k) =>
    R.pipe(
      R.skip(k % 2),
      R.skipLast(k >> 1),
      R.skipWhile((n) => n === k),
    ),
  distinct: ({ R }, k) => (k % 2 ? R.distinct((n) => n % 7) : R.distinctUntilChanged()),
  bufferCount: ({ R }, k) => R.pipe(R.bufferCount(k + 1, k % 2 ? 1 : undefined), R.map(total)),
  pairwise: ({ R }) => R.pipe(R.pairwise(), R.map(total)),
  ends: ({ R }, k) => R.pipe(R.defaultIfEmpty(k), R.startWith(k), R.endWith(k)),
  materialize: ({ R }) => R.pipe(R.materialize(), R.dematerialize()),
  repeat: ({ R }) => R.repeat(2),
  reduce: ({ R }) => R.reduce((a, b) => a + b, 0),
  concatMap: ({ R }, _, inner) =>
    R.pipe(
      R.take(6),
      R.concatMap((n) => inner().pipe(R.map((m) => m + n))),
    ),
  concatMapArray: ({ R }, k) => R.concatMap((n) => range(k % 3, n)),
  concatWith: ({ R }, _, inner) => R.concatWith(inner()),
  concat:
    ({ R }, _, inner) =>
    (source) =>
      R.concat(inner(), source),
  oldConcat: ({ operators }, _, inner) => operators.concat(inner()),
  concatMapSelector: ({ R }, k) => R.concatMap((n) => R.of(n, k), k % 2 ? null : (a, b, i, j) => a + b + i + j),
  first: ({ R }, k) => R.first((n) => n > k, k),
  repeatWhen: ({ R }, k) => R.repeatWhen((ends) => ends.pipe(R.takeWhile((_, i) => i < k % 3))),
  mergeScan: ({ R }) => R.mergeScan((sum, n) => R.range((sum + n) % 50, 2), 0, 1),
};

/** Stages that fail or recover. They run over instant sources only, since a failure of a waiting one arrives later. */
const RECOVERING = {
  retry: ({ R }) => R.retry(1),
  catchError: ({ R }, _, inner) => R.catchError(inner),
  throwAt: (w, k) =>
    w.R.map((n, i) => {
      if (i === k + 1) throw 'mapped';
      return n;
    }),
};

/** Stages that take several inputs at once, which over instant sources still have one order. */
const AT_ONCE = {
  mergeMap: ({ R }, k, inner) =>
    R.pipe(
      R.take(5),
      R.mergeMap((n) => (n % 3 ? inner() : R.of(n)), k || Infinity),
    ),
  mergeMapArray: ({ R }, k) => R.mergeMap((n) => (n % 2 ? [n, k] : new Set([n, 40, 41]))),
  mergeAll: ({ R }, k) =>
    R.pipe(
      R.map((n) => R.range(n, 2)),
      R.mergeAll(k || undefined),
    ),
  mergeMapSelector: ({ R }, k) =>
    R.mergeMap((n) => R.range(n, 2), k % 2 ? null : (a, b, i, j) => a + b + i + j, k || undefined),
  switchMapSelector: ({ R }, k) => R.switchMap((n) => R.of(n, k), k % 2 ? null : (a, b, i, j) => a + b + i + j),
  expand: ({ R }, k) =>
    R.pipe(
      R.take(3),
      R.map((n) => n % 7),
      R.expand((n, i) => (n < 2 ? R.EMPTY : n % 2 ? [n - 2 - (i % 2)] : R.of(n - 1, n >> 1)), k),
    ),
  oldMerge: ({ operators }, k, inner) => operators.merge(inner(), [k, 9], k + 1),
  mergeWithArray: ({ R }, k) =>
    R.pipe(
      R.mergeWith([[k], [2, 3]]),
      R.map((n) => total([n].flat())),
    ),
  mergeWith: ({ R }, _, inner) => R.mergeWith(inner()),
  merge:
    ({ R }, k, inner) =>
    (source) =>
      R.merge(inner(), source, [k], k + 1),
  switchMap: ({ R }, _, inner) =>
    R.pipe(
      R.take(4),
      R.switchMap(() => inner()),
    ),
  bufferTime: ({ R, clock }, k) => R.pipe(R.bufferTime(3, null, k + 1, clock), R.map(total)),
  timeout: ({ R, clock }, k) => R.timeout({ each: k + 1, scheduler: clock }),
};

// A failure of a waiting input may never be reached, once another input has run out.
const ZIP = {
  zip:
    ({ R, operators }, k, inner) =>
    (source) => {
      const inputs = [source, inner()].map((input) => input.pipe(R.catchError(() => [k])));
      if (k === 3) return R.zip(...inputs, (a, b) => a + 2 * b);
      if (k === 4) return inputs[0].pipe(operators.zip(inputs[1], (a, b) => a + 2 * b));
      return (k % 2 ? R.zip(inputs) : inputs[1].pipe(R.zipWith(inputs[0]))).pipe(R.map(total));
    },
};

const after = ({ R, clock }, ms, ...values) => R.timer(ms, clock).pipe(R.mergeMap(() => values));

export const SLOW = {
  slow: (w, k) => w.R.concatMap((n) => after(w, k * 10 + 10, n)),
  sometimesSlow: (w, k) => w.R.concatMap((n) => (n % (k + 2) ? w.R.range(n, 2) : after(w, 10, n, n))),
};

const AWAITING = {
  awaiting: ({ R, sleep }, k) => R.concatMap((n) => (n % 3 ? sleep(k * 3, n) : [n])),
  rejecting: ({ R, sleep }, k) =>
    R.pipe(
      R.concatMap((n, i) => sleep(1, n).then(() => (i > k ? Promise.reject('rejected') : n))),
      R.catchError(() => [k]),
    ),
};

const PARTS = {
  ...AWAITING,
  ...INSTANT,
  ...FAILING,
  ...GRADUAL,
  ...IN_SEQUENCE,
  ...RECOVERING,
  ...AT_ONCE,
  ...ZIP,
  ...SLOW,
};
const part = (...tables) => fc.tuple(fc.constantFrom(...tables.flatMap(Object.keys)), fc.nat(4));

function pipelines(sources, stages, depth = 2) {
  if (depth === 0) return fc.tuple(part(...sources), fc.constant([]));
  const stage = fc.tuple(part(...stages), pipelines(sources, stages, depth - 1));
  return fc.tuple(part(...sources), fc.array(stage, { maxLength: depth + 1 }));
}

export const instant = pipelines([INSTANT, INSTANT, FAILING], [IN_SEQUENCE, RECOVERING, AT_ONCE, AT_ONCE, ZIP]);
export const gradual = pipelines([INSTANT, GRADUAL, GRADUAL], [IN_SEQUENCE, ZIP, SLOW, SLOW, AWAITING]);
export const slowStep = part(SLOW);

export function build(w, [[source, k], stages]) {
  return stages.reduce(
    (built, [[name, k], inner]) => built.pipe(PARTS[name](w, k, () => build(w, inner))),
    PARTS[source](w, k),
  );
}
