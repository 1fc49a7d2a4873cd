import * as rx from 'rxjs';
import * as root from '../../src';
import * as node from '../../src/node';
import * as testing from '../../src/testing';
import { collectGarbage, failed, reported, sleep, until, warned } from '../support';
import { boom, explode } from '../support';
import { NOT_STREAMS, TABLE } from './table';
import { Witness } from './witness';
import { World } from './world';

test('every export is in the table', () => {
  const names = Object.keys(TABLE).filter((name) => !name.includes(','));
  expect([...names, ...NOT_STREAMS].sort()).toEqual(Object.keys({ ...root, ...node, ...testing }).sort());
});

describe('rule 8: an argument too many', () => {
  const TAKE_ANY_NUMBER = /^(compose|through|(merge|zip|combineLatest)(With)?)$/;
  const ARE_NOT_CALLED = /^[A-Z]\w*Error$|^(Publisher|ConnectablePublisher|ObservableObject|ImmediateScheduler)$/;
  const functions = Object.entries({ ...root, ...node, ...testing }).filter(
    ([name, value]) => typeof value === 'function' && !TAKE_ANY_NUMBER.test(name) && !ARE_NOT_CALLED.test(name),
  );

  test.each(functions)('gets a warning from %s', async (name, Export) => {
    const args = [undefined, undefined, undefined, undefined, 'extra'];
    await (async () => (/^[A-Z]/.test(name) ? new Export(...args) : Export(...args)))().catch(() => {});
    expect(warned()).toEqual([`misuse ${name}`]);
  });

  test("is told where RxJS's function of that name takes it", () => {
    [root.first(Boolean, 0), root.just('a', 'b'), root.append([1], [2]), root.count(Boolean)].forEach(String);
    expect(warned()).toEqual(['misuse first', 'misuse just', 'misuse append', 'misuse count']);
  });

  test('is not what a caller adds to a callback, or an undefined', () => {
    [0, 1].map(root.just).concat([0, 1].map(root.prefix), root.map(String, undefined));
    const seen = [];
    rx.of(7).pipe(rx.mergeMap(root.fail), rx.catchError(root.just)).subscribe(seen.push.bind(seen));
    expect([seen, warned()]).toEqual([[7], []]);
  });
});

describe.each(Object.entries(TABLE))('%s', (name, row) => {
  const { throwing = [], bad = {} } = row;
  const worlds = [];
  afterEach(() => worlds.splice(0).forEach((w) => w.cleanUps.forEach((cleanUp) => cleanUp())));

  /** Lets the pipeline do all that it can for the demand so far. */
  async function settle(w, witness) {
    w.scheduler.advance(Math.max(100, w.length * 11));
    if (row.real) await until(() => witness.over || witness.owed === 0);
    await (row.real ? sleep(10) : null);
  }

  async function start(witness, settings = {}, make = row.make) {
    const w = new World(settings);
    worlds.push(w);
    make(w).subscribe(witness);
    await settle(w, witness);
    return w;
  }

  async function expectReleased(w) {
    w.scheduler.advance(w.length + 1);
    const held = () => [w.opened - w.released, w.scheduler.pendingCount, ...w.leaks.map((leak) => leak())];
    if (row.real) await until(() => held().every((count) => count === 0));
    expect(held()).toEqual(held().map(() => 0));
  }

  const isBoom = (error) => [error?.message, error?.cause?.message].includes('boom');

  test('rule 1: the subscription is first, the completion last, and nothing follows a cancel', async () => {
    for (const cancelAt of [1, 2, Infinity]) {
      const witness = new Witness(Infinity, (self) => void (self.values.length === cancelAt && self.cancel()));
      const w = await start(witness);
      witness.request(5);
      await settle(w, witness);
      expect(witness.breaches).toEqual([]);
      expect(witness.over).toBe(cancelAt < Infinity || !row.endless);
    }
  });

  test('rule 2: no more values than were asked for', async () => {
    for (const initial of [0, 1, 2]) {
      const witness = new Witness(initial);
      const w = await start(witness);
      witness.request(1);
      await settle(w, witness);
      expect(witness.breaches).toEqual([]);
      witness.cancel();
    }
  });

  if (!row.lossy) {
    test('rule 3: one at a time gives the same as all at once', async () => {
      const all = new Witness(Infinity);
      await start(all);
      const single = new Witness(0);
      const w = await start(single);
      for (let asked = 0; asked <= all.values.length; asked++) {
        single.request(1);
        await settle(w, single);
      }
      const outcome = ({ values, completion }) => [row.unordered ? values.sort() : values, completion];
      expect(all.completion).toBeDefined();
      expect(outcome(single)).toEqual(outcome(all));
    });
  }

  test(`rule 4: memory ${row.unbounded ? 'grows, as the docs say' : 'follows demand'}`, async () => {
    const witness = new Witness(0);
    const w = await start(witness, { length: 200, boxed: true });
    witness.request(row.unbounded ? 0 : 1);
    await settle(w, witness);
    if (w.sent.length > 10) await collectGarbage();
    expect(w.sent.filter((value) => value.deref()).length > 10).toBe(Boolean(row.unbounded));
    witness.cancel();
  });

  test('rule 5: the stack stays flat', async () => {
    const witness = new Witness(1, (self) => self.request(1));
    await start(witness, { length: row.real ? 300 : 10_000 });
    expect(witness.breaches).toEqual([]);
    expect(witness.completion?.error ?? boom).toBe(boom);
  });

  test('rule 6: everything is released once, on a cancel, a finish and a failure', async () => {
    for (const initial of [0, 1]) {
      const witness = new Witness(initial);
      const w = await start(witness);
      witness.cancel();
      witness.cancel();
      await expectReleased(w);
    }
    if (row.endless) return;
    await expectReleased(await start(new Witness(Infinity)));
    await expectReleased(await start(new Witness(Infinity), { ending: failed(boom) }));
  });

  test('rule 7: no error is swallowed', async () => {
    if (!row.noFailure) {
      const witness = new Witness(Infinity);
      await start(witness, { ending: failed(boom) });
      expect(isBoom(witness.completion?.error)).toBe(true);
    }
    for (const make of throwing) {
      const witness = new Witness(2, () => (name === 'buffer' ? 0 : 2));
      const w = await start(witness, {}, make);
      await until(() => witness.completion);
      expect(isBoom(witness.completion.error)).toBe(true);
      await expectReleased(w);
    }
    const clumsy = Object.assign(new Witness(Infinity), { receive: explode });
    clumsy.receiveCompletion = (completion) => explode((clumsy.completion = completion));
    await start(clumsy);
    expect(new Set(await reported())).toEqual(new Set([boom]));
  });

  test(`rule 9: a subscriber with no demand gets ${row.drops ? 'a' : 'no'} warning, and one with plenty gets none`, async () => {
    await start(new Witness(Infinity));
    expect(warned()).toEqual([]);
    // Sharing starts at the first request, and these two make only one value of a burst.
    const witness = new Witness(['debounce', 'throttle'].includes(name) ? 0 : 1);
    await start(witness);
    expect([...new Set(warned())]).toEqual(row.drops ? [`dropped ${row.drops}`] : []);
    witness.cancel();
  });

  for (const [argument, call] of Object.entries(bad)) {
    test(`rule 8: a bad ${argument} throws at the call`, () => {
      expect(call).toThrow(expect.objectContaining({ name: expect.stringMatching(/^(Range|Type)Error$/) }));
      expect(call).toThrow(new RegExp(`^${name}: ${argument} `));
    });
  }
});
