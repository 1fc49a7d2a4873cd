import * as rx from 'rxjs';
import * as C from '../../src';
import * as dropIn from '../../src/rxjs';
import { range } from '../support';
import { ticks } from './sources';

const same = (xs) => xs;
const ascending = (xs) => [...xs].sort((a, b) => a - b);
const flatten = C.flatMap(same, { maxPublishers: 1 });
/** For a stage whose order is up to timing. */
const sorted = [C.collect(), C.map(ascending), flatten];
const later = (step) => (n) => ticks(n % 4).then(() => step(n));
const pairs = (xs) => xs.flatMap((n) => [n, n + 1]);
const inner = (run, step) => (n) => run.source([step(n), n + 1]);
const TRANSIENT = new Error('transient');
const when = (error) => error === TRANSIENT;
const recover = C.catchError((error) => (when(error) ? [] : C.fail(error)));
/** A source that fails after its last value, which leaves a batch to flush. */
const flushed = (source, k) =>
  C.publisher(source).pipe(C.append(C.fail(TRANSIENT)), C.collect(k + 1, { onFailure: 'flush' }));

/**
 * Each stage: its operators, and what it does to an array. `k` is from 1 to 3, `run` makes more sources, and `step`
 * returns its argument unless this is where the pipeline is to be cancelled or to fail.
 */
export const STAGES = {
  map: [(k, run, step) => C.map(step), same],
  filter: [(k, run, step) => C.filter((n) => step(n) % 3 !== k), (xs, k) => xs.filter((n) => n % 3 !== k)],
  prefix: [(k) => C.prefix(k - 1), (xs, k) => xs.slice(0, k - 1)],
  collect: [(k) => [C.collect(k, { onFailure: k > 1 ? 'flush' : 'drop' }), flatten], same],
  weigh: [(k, run, step) => [C.collect(3, { maxWeight: k * 2, weight: step }), flatten], same],
  buffer: [(k) => C.buffer({ size: k, prefetch: 'keepFull' }), same],
  receiveOn: [() => C.receiveOn(rx.asapScheduler), same],

  asyncMap: [(k, run, step) => C.asyncMap(later(step), { concurrency: k }), same],
  asyncMapByKey: [(k, run, step) => C.asyncMap(step, { concurrency: k, key: (n) => n % 2 }), same],
  asyncMapUnordered: [
    (k, run, step) => [
      C.asyncMap((n, signal) => signal && later(step)(n), { concurrency: k, ordered: false }),
      ...sorted,
    ],
    ascending,
  ],
  asyncMapOpening: [
    (k, run, step) => [
      C.asyncMap(async (n) => ({ n: await later(step)(n), release: run.acquire() }), {
        concurrency: k,
        onCancel: 'wait',
        onDiscard: ({ release }) => ticks(k).then(release),
      }),
      C.map(({ n, release }) => (release(), n)),
    ],
    same,
  ],

  flatMap: [(k, run, step) => C.flatMap(inner(run, step), { maxPublishers: 1 }), pairs],
  flatMapOrdered: [(k, run, step) => C.flatMap(inner(run, step), { maxPublishers: k, ordered: true }), pairs],
  flatMapByKey: [(k, run, step) => C.flatMap(inner(run, step), { maxPublishers: k, key: () => 0 }), pairs],
  flatMapUnordered: [
    (k, run, step) => [C.flatMap(inner(run, step), { maxPublishers: k }), ...sorted],
    (xs) => ascending(pairs(xs)),
  ],
  firstOfEach: [
    (k, run, step) => C.flatMap((n) => C.publisher(inner(run, step)(n)).pipe(C.first()), { maxPublishers: 1 }),
    same,
  ],
  switchToLast: [
    (k, run, step) => [C.last(), C.map((n) => C.deferred(() => inner(run, step)(n))), C.switchToLatest()],
    (xs) => pairs(xs.slice(-1)),
  ],

  flushInsideInners: [
    (k, run, step) =>
      C.flatMap((n) => flushed(inner(run, step)(n), k).pipe(flatten, recover), { maxPublishers: k, ordered: true }),
    pairs,
  ],
  flushOutOfInner: [
    (k, run) => [
      C.append(
        C.just(k).pipe(
          C.flatMap(() => flushed(run.source(range(3)), k)),
          flatten,
        ),
      ),
      recover,
    ],
    (xs) => [...xs, ...range(3)],
  ],
  flushOutOfMerge: [
    (k, run) => [C.append(C.merge(flushed(run.source(range(3)), k), []).pipe(flatten)), recover],
    (xs) => [...xs, ...range(3)],
  ],

  perKey: [
    (k, run, step) => [
      C.perKey(
        (n) => n % 3,
        (values) => values.pipe(C.asyncMap(later(step))),
        { maxKeys: k, size: k },
      ),
      ...sorted,
    ],
    ascending,
  ],
  perKeyWithSources: [
    (k, run, step) => [
      C.perKey((n) => n % 2, C.flatMap(inner(run, step), { maxPublishers: 1 }), { size: k }),
      ...sorted,
    ],
    (xs) => ascending(pairs(xs)),
  ],

  append: [(k, run) => C.append(run.source(range(k))), (xs, k) => [...xs, ...range(k)]],
  prepend: [(k, run) => C.prepend(run.source(range(k))), (xs, k) => [...range(k), ...xs]],
  merge: [(k, run) => [C.mergeWith(run.source(range(k))), ...sorted], (xs, k) => ascending([...xs, ...range(k)])],
  zip: [(k, run, step) => C.zipWith(run.source(range(k * 2)), (n) => step(n)), (xs, k) => xs.slice(0, k * 2)],
  catchError: [
    (k, run) => [C.append(C.fail(TRANSIENT)), C.catchError((e) => (when(e) ? run.source([k]) : C.fail(e)))],
    (xs, k) => [...xs, k],
  ],
  retry: [
    (k, run) => {
      let failures = k - 1;
      const attempt = () => C.publisher(run.source([k])).pipe(C.append(failures-- > 0 ? C.fail(TRANSIENT) : []));
      return C.append(C.deferred(attempt).pipe(C.retry(k, { when })));
    },
    (xs, k) => [...xs, ...Array(k).fill(k)],
  ],

  broadcast: [(k) => C.broadcast({ size: k }), same],
  broadcastToTwo: [
    (k, run, step) => (source) => {
      const shared = source.pipe(C.broadcast({ subscribers: 2, size: k }));
      return C.zip(shared, shared.pipe(C.asyncMap(later(step)))).pipe(C.map(([n]) => n));
    },
    same,
  ],
  share: [(k) => [C.share({ replay: k - 1 }), C.collect(), flatten], same],

  through: [(k, run, step) => C.through(rx.map(step)), same],
  stockOperator: [(k, run, step) => [rx.map(step), C.publisher], same],
  dropInLimit: [(k, run, step) => [dropIn.concatMap(later(step)), C.publisher], same],
};
