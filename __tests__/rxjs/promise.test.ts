import fc from 'fast-check';
import * as stock from 'rxjs';
import * as stockOperators from 'rxjs/operators';
import * as dropIn from '../../src/rxjs';
import * as dropInOperators from '../../src/rxjs/operators';
import { range } from '../support';
import { build, gradual, instant, SLOW, slowStep } from './pipelines';

// PIPELINES=40000 npx jest rxjs/promise runs more of them.
const runs = Number(process.env.PIPELINES ?? 1500);
const settings = { seed: 20_261_221, numRuns: runs };
jest.setTimeout(Math.max(60_000, runs * 100));

// READ_AHEAD=16 runs them all with that mark.
beforeEach(() => void (dropIn.pacing.readAhead = Number(process.env.READ_AHEAD ?? 0)));

/** Subscribes to what `create` builds on library `R`, and notes each event with its time. */
function start(R, create, onValue = () => {}) {
  const clock = new stock.VirtualTimeScheduler();
  const sleep = (ms, value) => new Promise((resolve) => clock.schedule(() => resolve(value), ms));
  const operators = R === stock ? stockOperators : dropInOperators;
  const w = { R, operators, clock, sleep, hot: new stock.Subject(), events: [], lifetime: new stock.Subscription() };
  const note = (event) => w.events.push({ ...event, at: clock.now() });
  new stock.Observable((subscriber) => {
    w.lifetime.add(subscriber);
    create(w).subscribe(subscriber);
  }).subscribe({
    next: (value) => onValue(w, note({ value })),
    error: (error) => note({ error: error?.name ?? error }),
    complete: () => note({ done: true }),
  });
  return w;
}

function both(create, onValue = () => {}) {
  return [dropIn, stock].map((R) => {
    const w = start(R, create, onValue);
    w.clock.flush();
    return w.events;
  });
}

/** `both`, with promises settled before the clock moves on. The events have no times. */
async function bothAwaited(create) {
  const run = async (R) => {
    const { clock, events } = start(R, create);
    do {
      await new Promise(process.nextTick).then(() => new Promise(process.nextTick));
      clock.maxFrames = clock.actions[0]?.delay ?? 0;
    } while (clock.actions.length > 0 && !clock.flush());
    return untimed(events);
  };
  return [await run(dropIn), await run(stock)];
}

const slow = (w, [name, k]) => SLOW[name](w, k);
const untimed = (events) => events.map((event) => ({ ...event, at: undefined }));
const caught = (w) => w.R.catchError((error) => [String(error).length]);

test('any synchronous pipeline gives a slow step the same values, at the same times', () => {
  fc.assert(
    fc.property(instant, slowStep, (pipeline, step) => {
      const [ours, theirs] = both((w) => build(w, pipeline).pipe(caught(w), slow(w, step)));
      expect(ours).toEqual(theirs);
    }),
    settings,
  );
});

test('a burst does not take the place in line of an earlier one that has gone ahead', () => {
  const inner = [['array', 1], [[['expand', 0], []]]];
  const pipeline = [
    ['array', 1],
    [
      [['switchMap', 0], inner],
      [['mergeMapArray', 0], []],
    ],
  ];
  const [ours, theirs] = both((w) => build(w, pipeline).pipe(slow(w, ['slow', 0])));
  expect(ours).toEqual(theirs);
});

test('a failure that is not caught is the same one, after at least the same values', () => {
  fc.assert(
    fc.property(instant, slowStep, (pipeline, step) => {
      const [ours, theirs] = both((w) => build(w, pipeline).pipe(slow(w, step))).map(untimed);
      expect([...ours.slice(0, theirs.length - 1), ours.at(-1)]).toEqual(theirs);
    }),
    settings,
  );
});

test('the same holds beside a live source, with sends and an unsubscribe from inside callbacks', () => {
  // A send from ahead of the slow step is a side effect that runs later, so it is not mixed with other sends.
  const scripts = fc.oneof(
    fc.constant([[], ['source'], true]),
    fc.tuple(fc.array(fc.nat(20), { maxLength: 4 }), fc.subarray(['project', 'subscriber']), fc.boolean()),
  );
  fc.assert(
    fc.property(instant, slowStep, scripts, fc.nat(30), (pipeline, step, [sends, echoes, isFirst], limit) => {
      const echo = (w, place, n) => echoes.includes(place) && n < 1000 && n % 3 === 0 && w.hot.next(1000 + n);
      const create = (w) => {
        // Off the grid of the slow step, as the order of two timers that fall due together is not promised.
        sends.forEach((time) => w.clock.schedule(() => w.hot.next(2000 + time), time * 10 + 5));
        const inputs = [
          w.hot,
          build(w, pipeline).pipe(
            caught(w),
            w.R.tap((n) => echo(w, 'source', n)),
          ),
        ];
        const work = (n) => (echo(w, 'project', n), w.R.of(n).pipe(slow(w, step)));
        return w.R.merge(...(isFirst ? inputs : inputs.reverse())).pipe(w.R.concatMap(work));
      };
      const [ours, theirs] = both(create, (w, count) =>
        count === limit ? w.lifetime.unsubscribe() : echo(w, 'subscriber', w.events.at(-1).value),
      );
      expect(ours).toEqual(theirs);
    }),
    settings,
  );
});

test('asynchronous sources and several slow steps give the same values and ending', async () => {
  await fc.assert(
    fc.asyncProperty(gradual, async (pipeline) => {
      const [ours, theirs] = await bothAwaited((w) => build(w, pipeline).pipe(w.R.take(20)));
      expect([ours, theirs.at(-1).done]).toEqual([theirs, true]);
    }),
    settings,
  );
});

test('inners that run at once deliver the same values, in some order', () => {
  fc.assert(
    fc.property(instant, fc.integer({ min: 2, max: 5 }), slowStep, (pipeline, limit, step) => {
      const work = (w) => (n) =>
        n % 3 ? w.R.timer(n % 7, w.clock).pipe(w.R.mergeMap(() => w.R.from(range(3, n)))) : [n];
      const create = (w) =>
        build(w, pipeline).pipe(caught(w), w.R.take(15), w.R.mergeMap(work(w), limit), slow(w, step));
      const [ours, theirs] = both(create).map((events) => events.map(({ value, done }) => value ?? done).sort());
      expect(ours).toEqual(theirs);
    }),
    settings,
  );
});

test('a live input after any synchronous one misses nothing, however it is disguised', () => {
  const disguises = fc.constantFrom(
    ({ hot }) => hot,
    ({ R, hot }) => R.defer(() => hot),
    ({ R, hot }) => new R.Observable((subscriber) => hot.subscribe(subscriber)),
    ({ R, hot }) => R.of(0).pipe(R.mergeMap(() => hot)),
  );
  const joins = fc.constantFrom(
    (R, first, live) => R.concat(first, live),
    (R, first, live) => R.merge(first, [7], live, 1),
    (R, first, live) => first.pipe(R.concatWith(R.range(3), live)),
  );
  fc.assert(
    fc.property(instant, disguises, joins, slowStep, (pipeline, disguise, join, step) => {
      const [ours, theirs] = both((w) => {
        for (const time of [5, 25]) w.clock.schedule(() => w.hot.next(2000 + time), time);
        return join(w.R, build(w, pipeline).pipe(caught(w)), disguise(w)).pipe(slow(w, step));
      });
      expect(ours).toEqual(theirs);
    }),
    settings,
  );
});

test("a branching expand whose inners take time gives RxJS's values in RxJS's order", async () => {
  const node = fc.tuple(fc.nat(3), fc.array(fc.nat(3), { maxLength: 3 }), fc.nat(2));
  const tree = fc.array(node, { minLength: 1, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(tree, fc.nat(3), slowStep, async (nodes, limit, step) => {
      // Each node's times have a fraction of their own, so that two paths seldom fall due together.
      const childrenOf = ({ R, clock }, n) => {
        const [wait, children, linger] = nodes[n] ?? [0, [], 0];
        const after = (ms) => (ms ? R.timer(ms + 2 ** -(n + 1), clock).pipe(R.ignoreElements()) : []);
        return R.concat(
          after(wait),
          children.map((gap) => n + gap + 1),
          after(linger),
        );
      };
      const [ours, theirs] = await bothAwaited((w) =>
        w.R.of(0).pipe(
          w.R.expand((n) => childrenOf(w, n), limit),
          slow(w, step),
        ),
      );
      expect(ours).toEqual(theirs);
    }),
    settings,
  );
});
