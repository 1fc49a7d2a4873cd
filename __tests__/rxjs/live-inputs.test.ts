// A pause must not make a pipeline miss what a live input sends.
import { EventEmitter, once } from 'node:events';
import * as stock from 'rxjs';
import * as C from '../../src';
import * as R from '../../src/rxjs';
import { boom, range, sleep, warned } from '../support';
import { all, restorePacing, stuck, timeline, valuesOf } from './support';

restorePacing();

describe.each([0, 16])('with a read-ahead of %i', (readAhead) => {
  beforeEach(() => void (R.pacing.readAhead = readAhead));

  describe.each([5, 60])('%i values of a live input all arrive', (count) => {
    test.each([
      ['as the delay of repeat', ({ L }, live) => L.defer(() => L.of('load')).pipe(L.repeat({ delay: () => live }))],
      ['as the notifier of repeatWhen', ({ L }, live) => L.of('load').pipe(L.repeatWhen(() => live))],
      ['as the inner of expand', ({ L }, live) => L.of(0).pipe(L.expand(() => live.pipe(L.take(1))))],
      ['as each inner of concatMap', ({ L }, live) => L.range(count).pipe(L.concatMap(() => live.pipe(L.take(1))))],
      ['as a later inner of mergeMap', ({ L }, live) => L.of(0, 1).pipe(L.mergeMap((n) => (n ? live : L.range(40))))],
      ['as a later value for concatAll', ({ L }, live) => L.of(L.range(40), live).pipe(L.concatAll())],
    ])('%s', (_, through) => {
      const create = (w) => {
        const live = new stock.Subject();
        for (const n of range(count)) w.clock.schedule(() => live.next(n), n + 1);
        return through(w, live).pipe(w.slow(100));
      };
      expect(timeline(R, create)).toEqual(timeline(stock, create));
    });
  });

  test.each([
    ['a projection', (live) => R.from([0, 1]).pipe(R.concatMap((n) => (n ? live : R.range(60))))],
    [
      'catchError',
      (live) =>
        R.concat(
          R.range(60),
          R.of(0).pipe(
            R.map(() => {
              throw boom;
            }),
          ),
        ).pipe(R.catchError(() => live)),
    ],
    ['the delay of repeat', (live) => R.range(60).pipe(R.repeat({ delay: () => live }))],
  ])('a live input that %s returns only after a pause gives a warning', (_, create) => {
    timeline(R, ({ slow }) => create(new stock.Subject()).pipe(slow(10)));
    expect(warned()).toEqual(['dropped concatMap']);
  });

  test('repeat misses no job of a promise for the next event', async () => {
    const bus = new EventEmitter();
    const done = all(
      R.defer(() => once(bus, 'job')).pipe(
        R.repeat(10),
        R.concatMap(([job]) => sleep(5).then(() => job)),
      ),
    );
    for (const job of range(10)) await new Promise(setImmediate).then(() => bus.emit('job', job));
    expect(await done).toEqual(range(10));
  });

  test('inners that are each a subject for one reply are still paced', async () => {
    let started = 0;
    const call = () => {
      const reply = new stock.Subject();
      started++;
      void Promise.resolve().then(() => (reply.next(0), reply.complete()));
      return reply;
    };
    const running = R.range(5000).pipe(R.concatMap(call), stuck).subscribe();
    await sleep();
    running.unsubscribe();
    expect([started <= readAhead + 2, warned()]).toEqual([true, []]);
  });

  test.each([
    ['BehaviorSubject', () => new stock.BehaviorSubject('')],
    ['ReplaySubject', () => new stock.ReplaySubject(1)],
    ["the root's ReplaySubject", () => new C.ReplaySubject(1)],
  ])('an inner that only reads the state of %s is still paced', (_, create) => {
    const token = create();
    token.next('secret');
    let started = 0;
    const call = () =>
      token.pipe(
        R.first(),
        R.tap(() => started++),
      );
    R.range(5000)
      .pipe(
        R.concatMap(call),
        R.concatMap(() => R.NEVER),
      )
      .subscribe()
      .unsubscribe();
    expect([started <= readAhead + 2, warned()]).toEqual([true, []]);
  });
});

test.each([
  ['of', () => R.of(...range(8))],
  ['expand', () => R.of(0).pipe(R.expand((n) => (n < 7 ? Promise.resolve(n + 1) : [])))],
  ['seeds of expand', () => R.from([0, 2, 4, 6]).pipe(R.expand((n) => (n % 2 ? [] : Promise.resolve(n + 1)), 1))],
])("%s does not run ahead into a queue of the user's own size", async (_, create) => {
  const values = [];
  for await (const value of C.publisher(create(), { size: 4 })) await sleep(values.push(value) && 1);
  expect(values.sort()).toEqual(range(8));
});

test.each([
  ['a chain', (n) => (n < 600 ? [n + 1] : [])],
  ['a comb', (n) => (n >= 0 && n < 600 ? [n + 1, -1] : [])],
])('a synchronous expand goes as deep as RxJS does, in %s', (_, children) => {
  const create = ({ L }) =>
    L.of(0).pipe(
      L.expand(children),
      L.concatMap((n) => L.of(n)),
    );
  const values = valuesOf(timeline(R, create));
  expect([values, values.includes(600)]).toEqual([valuesOf(timeline(stock, create)), true]);
});
