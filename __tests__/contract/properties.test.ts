import fc from 'fast-check';
import * as rx from 'rxjs';
import * as C from '../../src';
import { TestPublisher } from '../../src/testing';
import { failed, finished, range } from '../support';
import { Witness } from './witness';
import { World } from './world';

const settings = { seed: 20_261_221, numRuns: 1500 };
const total = (values) => values.reduce((a, b) => a + b, 0);
const chunks = (values, size) =>
  range(Math.ceil(values.length / size)).map((i) => values.slice(i * size, (i + 1) * size));
const clock = ({ scheduler }) => ({ scheduler });
const slowly = (w, source, k) => source.pipe(k % 2 ? C.delay(k, clock(w)) : C.receiveOn(w.scheduler));
const flatten = C.flatMap((batch) => batch, { maxPublishers: 1 });

/** Each lossless stage: its operators for a parameter `k` from 1 to 4, and what it does to an array. */
const LOSSLESS = {
  map: [(k) => C.map((n) => n + k), (xs, k) => xs.map((n) => n + k)],
  filter: [(k) => C.filter((n) => n % (k + 1) > 0), (xs, k) => xs.filter((n) => n % (k + 1) > 0)],
  compactMap: [(k) => C.compactMap((n) => (n === k ? null : n)), (xs, k) => xs.filter((n) => n !== k)],
  scan: [() => C.scan(0, (a, b) => a + b), (xs) => xs.map((_, i) => total(xs.slice(0, i + 1)))],
  removeDuplicates: [() => C.removeDuplicates(), (xs) => xs.filter((n, i) => n !== xs[i - 1])],
  replaceEmpty: [(k) => C.replaceEmpty(k), (xs, k) => (xs.length ? xs : [k])],
  collect: [(k) => [C.collect(k), C.map(total)], (xs, k) => chunks(xs, k).map(total)],
  reduce: [() => C.reduce(0, (a, b) => a + b), (xs) => [total(xs)]],
  dropFirst: [(k) => C.dropFirst(k), (xs, k) => xs.slice(k)],
  prefix: [(k) => C.prefix(k * 2), (xs, k) => xs.slice(0, k * 2)],
  outputIn: [(k) => C.outputIn(k, k * 3), (xs, k) => xs.slice(k, k * 3)],
  dropUntil: [(k, w) => C.dropUntilOutputFrom(w.numbers(k)), (xs) => xs],
  append: [(k, w) => C.append(slowly(w, w.numbers(k), k)), (xs, k) => [...xs, ...range(k, 1)]],
  prepend: [(k, w) => C.prepend(slowly(w, w.numbers(k), k)), (xs, k) => [...range(k, 1), ...xs]],
  zip: [
    (k, w) => C.zipWith(slowly(w, w.numbers(k * 3), k), (a, b) => a * b),
    (xs, k) => xs.slice(0, k * 3).map((n, i) => n * (i + 1)),
  ],
  merge: [(_, w) => C.mergeWith(w.numbers(0)), (xs) => xs],
  flatMap: [
    (k, w) => C.flatMap((n) => slowly(w, C.publisher([n, k]), k), { maxPublishers: 1 }),
    (xs, k) => xs.flatMap((n) => [n, k]),
  ],
  flatMapOrdered: [
    (k, w) => C.flatMap((n) => slowly(w, C.publisher([n, k]), n % 5), { maxPublishers: k, ordered: true }),
    (xs, k) => xs.flatMap((n) => [n, k]),
  ],
  flatMapOneKey: [
    (k, w) => C.flatMap((n) => slowly(w, C.publisher([n, k]), n % 5), { maxPublishers: k, key: () => 0 }),
    (xs, k) => xs.flatMap((n) => [n, k]),
  ],
  flatMapOrderedKeys: [
    (k, w) => C.flatMap((n) => slowly(w, w.numbers(2), n % 5), { maxPublishers: k, ordered: true, key: (n) => n % 2 }),
    (xs) => xs.flatMap(() => [1, 2]),
  ],
  perKeyBatches: [
    (k, w) => C.perKey(Number.isFinite, (values) => slowly(w, values, k).pipe(C.collect(k), C.map(total)), { size: k }),
    (xs, k) => chunks(xs, k).map(total),
  ],
  perKeyRestarts: [
    (k, w) =>
      C.perKey(Number.isFinite, (values) =>
        slowly(
          w,
          values.pipe(
            C.prefix(k),
            C.reduce(0, (a, b) => a + b),
          ),
          k,
        ),
      ),
    (xs, k) => chunks(xs, k).map(total),
  ],
  perKeyEvicts: [
    (k) =>
      C.perKey(
        (n) => n % 3,
        (values) => values,
        { maxKeys: 1, size: k },
      ),
    (xs) => xs,
  ],
  readAhead: [(k) => C.readAhead([0, 1, 3, Infinity][k - 1]), (xs) => xs],
  broadcastToTwo: [
    (k, w) => (source) =>
      C.deferred(() => {
        const shared = source.pipe(C.broadcast({ subscribers: 2, size: k }));
        return C.zip(shared, slowly(w, shared, k)).pipe(C.map(total));
      }),
    (xs) => xs.map((n) => n * 2),
  ],
  rateLimit: [(k, w) => C.rateLimit(k, 3, clock(w)), (xs) => xs],
  withLatestFrom: [(k, w) => [C.withLatestFrom(w.numbers(k)), C.map(total)], (xs, k) => xs.map((n) => n + k)],
  idleTimeout: [(_, w) => C.idleTimeout(1e9, clock(w)), (xs) => xs],
  probe: [(_, w) => new C.FlowMonitor(clock(w)).probe('p'), (xs) => xs],
  flatMapJust: [(k) => C.flatMap(C.just, { maxPublishers: k }), (xs) => xs],
  catchError: [
    (k, w) => [C.append(C.fail(0)), C.delay(k, clock(w)), C.catchError(() => w.numbers(k))],
    (xs, k) => [...xs, ...range(k, 1)],
  ],
  retry: [
    (k, w) => [C.append(C.fail(0)), C.delay(k, clock(w)), C.retry(1), C.replaceError(k)],
    (xs, k) => [...xs, ...xs, k],
  ],
  buffer: [(k) => C.buffer({ size: k, prefetch: 'keepFull' }), (xs) => xs],
  through: [
    (k) => C.through(rx.mergeMap((n) => Array(n % (k + 1)).fill(n))),
    (xs, k) => xs.flatMap((n) => Array(n % (k + 1)).fill(n)),
  ],
  lines: [() => [C.map((n) => `${n}\n${n}\r`), C.lines(), C.decode()], (xs) => xs.flatMap((n) => [n, n])],
  byTime: [(k, w) => [C.collectByTime(k, clock(w)), flatten], (xs) => xs],
  byTimeOrCount: [(k, w) => [C.collectByTimeOrCount(3, k, clock(w)), flatten], (xs) => xs],
  delay: [(k, w) => C.delay(k, clock(w)), (xs) => xs],
  timeout: [(_, w) => C.timeout(1e9, clock(w)), (xs) => xs],
  receiveOn: [(_, w) => C.receiveOn(w.scheduler), (xs) => xs],
  subscribeOn: [(_, w) => C.subscribeOn(w.scheduler), (xs) => xs],
  handleEvents: [() => C.handleEvents(), (xs) => xs],
};

/** Stages that lose values, or that take a second input which the script drives. */
const OTHERS = {
  debounce: (k, w) => C.debounce(k, { ...clock(w), onFinish: k % 2 ? 'wait' : 'drop' }),
  throttle: (k, w) => C.throttle(k, { ...clock(w), latest: k % 2 > 0 }),
  expire: (k, w) => C.timeout(k * 3, clock(w)),
  share: () => C.share(),
  replay: (k) => C.share({ replay: k }),
  broadcast: (k) => C.broadcast({ size: k }),
  keepLatest: () => C.keepLatest(),
  orderedSide: (k, w) => C.flatMap((n) => (n % 2 ? w.side : w.numbers(k)), { maxPublishers: k, ordered: true }),
  keyedSide: (k, w) => C.flatMap(() => w.side.pipe(C.prefix(2)), { maxPublishers: k, key: (n) => n % 2 }),
  perKeySide: (k, w) =>
    C.perKey(
      (n) => n % 3,
      (values) => values.pipe(C.zipWith(w.side, (a, b) => a + b)),
      { maxKeys: k, size: k },
    ),
  perKeyDebounce: (k, w) =>
    C.perKey(
      (n) => n % 3,
      (values) => values.pipe(C.debounce(k, clock(w))),
      { maxKeys: k },
    ),
  withLatestSide: (_, w) => [C.withLatestFrom(w.side), C.map(total)],
  overflow: (k) => C.buffer({ size: k, prefetch: 'byRequest', whenFull: ['dropOldest', 'dropNewest'][k] }),
  mergeSide: (_, w) => C.mergeWith(w.side),
  zipSide: (_, w) => C.zipWith(w.side, (a, b) => a + b),
  latestSide: (_, w) => C.combineLatestWith(w.side, (a, b) => a + b),
  appendSide: (_, w) => C.append(w.side),
  flatMapSide: (k, w) => C.flatMap(() => w.side, { maxPublishers: k }),
  switchSide: (k, w) => [C.map((n) => (n % 2 ? w.side : w.numbers(k))), C.switchToLatest()],
  untilSide: (k, w) => (k % 2 ? C.prefixUntilOutputFrom(w.side) : C.dropUntilOutputFrom(w.side)),
};

const stages = (names) =>
  fc.array(fc.tuple(fc.constantFrom(...names), fc.integer({ min: 1, max: 4 })), { minLength: 1, maxLength: 4 });
const build = (source, chain, w) =>
  chain.reduce((built, [name, k]) => built.pipe(...[(OTHERS[name] ?? LOSSLESS[name][0])(k, w)].flat()), source);

function expectClean(w, witness) {
  witness.cancel();
  w.scheduler.advance();
  expect([witness.breaches, w.opened - w.released, w.scheduler.pendingCount]).toEqual([[], 0, 0]);
}

test('a lossless chain delivers what the same steps do to an array, exactly as far as any demand goes', () => {
  const demands = fc.array(fc.constantFrom(1, 1, 2, 3, 7, Infinity), { maxLength: 5 });
  const reactions = fc.array(fc.constantFrom('none', 'none', 'return', 'request'), { maxLength: 8 });
  fc.assert(
    fc.property(stages(Object.keys(LOSSLESS)), fc.nat(7), demands, reactions, (chain, length, requests, script) => {
      const w = new World();
      const expected = chain.reduce((values, [name, k]) => LOSSLESS[name][1](values, k), range(length, 1));
      const witness = new Witness(0, (self) => {
        const reaction = script[self.values.length - 1];
        if (reaction === 'request') self.request(1);
        return reaction === 'return' ? 2 : 0;
      });
      build(w.numbers(length), chain, w).subscribe(witness);
      for (const demand of [...requests, Infinity]) {
        witness.request(demand);
        for (let turns = 0; turns < 500 && !witness.over && witness.owed > 0; turns++) w.scheduler.advance(10);
        expect(witness.values).toEqual(expected.slice(0, witness.values.length + witness.owed));
      }
      expect(witness.completion).toEqual(finished);
      expectClean(w, witness);
    }),
    settings,
  );
});

test('any chain keeps the protocol when requests, sends and cancels come from inside callbacks', () => {
  const move = fc.constantFrom(
    ...'send send send send side side request request request all advance advance finish fail finishSide cancel'.split(
      ' ',
    ),
  );
  const moves = fc.array(move, { maxLength: 25, size: 'max' });
  const heads = fc.constantFrom('PassthroughSubject', 'CurrentValueSubject');
  const chains = stages([...Object.keys(LOSSLESS), ...Object.keys(OTHERS), ...Object.keys(OTHERS)]);
  fc.assert(
    fc.property(heads, chains, moves, moves, (kind, chain, outside, inside) => {
      const w = new World();
      const head = kind === 'PassthroughSubject' ? new C.PassthroughSubject() : new C.CurrentValueSubject(1);
      const side = new C.PassthroughSubject();
      const tracked = (subject) =>
        C.publisher(subject).pipe(
          C.handleEvents({
            receiveSubscription: () => w.opened++,
            receiveCancel: () => w.released++,
            receiveCompletion: () => w.released++,
          }),
        );
      w.side = tracked(side);
      let sent = 0;
      const play = (name) =>
        ({
          send: () => head.send(++sent),
          side: () => side.send(++sent),
          request: () => witness.request(2),
          all: () => witness.request(Infinity),
          advance: () => witness.delivering || w.scheduler.advance(3),
          finish: () => head.sendCompletion(finished),
          fail: () => head.sendCompletion(failed('boom')),
          finishSide: () => side.sendCompletion(finished),
          cancel: () => witness.cancel(),
        })[name]?.();
      const witness = new Witness(1, (self) => void play(inside[self.values.length - 1]));
      build(tracked(head), chain, w).subscribe(witness);
      outside.forEach(play);
      expect(['boom', 0, undefined, 'BufferOverflowError']).toContain(
        witness.completion?.error?.name ?? witness.completion?.error,
      );
      expectClean(w, witness);
    }),
    { ...settings, numRuns: 4000 },
  );
});

describe('an upstream that is cancelled with values in flight takes no demand with it', () => {
  // Each returns a pipeline over `open()`, and the way to make it leave one upstream for the next.
  const RELAYS = {
    switchToLatest(open) {
      const outer = new C.CurrentValueSubject(0);
      return [outer.pipe(C.map(open), C.switchToLatest()), () => outer.send(0)];
    },
    retry(open, cut) {
      return [C.deferred(open).pipe(C.prefixUntilOutputFrom(cut), C.retry(Infinity)), 'fail'];
    },
    catchError(open, cut) {
      const attempt = () => open().pipe(C.prefixUntilOutputFrom(cut), C.catchError(attempt));
      return [attempt(), 'fail'];
    },
    append(open, cut) {
      const part = () => open().pipe(C.prefixUntilOutputFrom(cut), C.append(C.deferred(part)));
      return [part(), 'send'];
    },
  };

  test.each(Object.keys(RELAYS))('%s', (name) => {
    const moves = fc.array(fc.constantFrom('request', 'send', 'send', 'advance', 'leave'), {
      maxLength: 30,
      size: 'max',
    });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 4 }), moves, (k, script) => {
        const w = new World();
        const [source, cut] = [new TestPublisher(), new TestPublisher()];
        const [pipeline, leave] = RELAYS[name](() => slowly(w, source, k), cut);
        const witness = new Witness(2);
        pipeline.subscribe(witness);
        for (const move of script) {
          if (move === 'request') witness.request(1);
          if (move === 'send' && source.demands[0] > 0) source.send(0);
          if (move === 'advance') w.scheduler.advance(2);
          if (move !== 'leave') continue;
          if (leave === 'fail') cut.sendCompletion(failed('cut'));
          else if (leave === 'send') cut.send(0);
          else leave();
          expect(source.demands).toEqual([witness.owed]);
        }
        w.scheduler.run();
        expect(source.demands).toEqual([witness.owed]);
        expectClean(w, witness);
      }),
      { ...settings, numRuns: 200 },
    );
  });
});

test('rateLimit lets no window hold more than its count, however values and requests come', () => {
  const moves = fc.array(fc.constantFrom('request', 'request', 'send', 'send', 'send', 1, 4, 9), { size: '+2' });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 4 }), moves, (count, script) => {
      const [w, source, times] = [new World(), new TestPublisher(), []];
      const witness = new Witness(3, () => void times.push(w.scheduler.now()));
      source.pipe(C.rateLimit(count, 10, clock(w))).subscribe(witness);
      for (const move of script) {
        if (move === 'request') witness.request(2);
        else if (move !== 'send') w.scheduler.advance(move);
        else if (source.demands[0] > 0) source.send(0);
        const recent = times.filter((time) => time > w.scheduler.now() - 10).length;
        expect(source.demands).toEqual([Math.min(witness.owed, count - recent)]);
      }
    }),
    { ...settings, numRuns: 100 },
  );
});

test('asyncMap and a Channel deliver every value in order, at any size and pace', async () => {
  const ticks = async (count) => void (count > 0 && (await ticks(count - 1)));
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.nat(9)),
      fc.nat(3),
      fc.integer({ min: 1, max: 4 }),
      async (waits, size, concurrency) => {
        const [channel, seen] = [new C.Channel({ size }), []];
        const sending = Promise.all(waits.map((_, i) => channel.send(i))).then(() => channel.sendCompletion(finished));
        for await (const i of channel.pipe(C.asyncMap((i) => ticks(waits[i]).then(() => i), { concurrency }))) {
          await ticks(waits.at(-seen.push(i)));
        }
        await sending;
        expect(seen).toEqual(range(waits.length));
      },
    ),
    { ...settings, numRuns: 300 },
  );
});
