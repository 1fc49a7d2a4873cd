// An app gets both builds when it imports the package and a dependency requires it.
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { root, scratchFolder } from '../support';
import { node } from '../support/processes';

const folder = scratchFolder();
const PRELUDE = `
  import { createRequire } from 'node:module';
  import * as esm from 'rx-combine';
  import * as esmTesting from 'rx-combine/testing';
  import * as esmRx from 'rx-combine/rxjs';
  const require = createRequire(import.meta.url);
  const imported = { ...esm, ...esmTesting, rx: esmRx };
  const required = { ...require('rx-combine'), ...require('rx-combine/testing'), rx: require('rx-combine/rxjs') };
  if (imported.map === required.map) throw new Error('There is only one build');`;

describe.each(['imported, required', 'required, imported'])('with a, b = %s', (order) => {
  /** Runs `program(a, b)` in a process of its own. */
  async function run(program) {
    const script = `${PRELUDE} console.log(JSON.stringify(await (${program})(${order})));`;
    const { stdout, stderr } = await node(['--input-type=module', '-e', script]);
    return { result: stdout && JSON.parse(stdout), stderr };
  }
  const gives = (result) => ({ result, stderr: '' });

  test("a's onWarning hears b", async () => {
    const program = (a, b) => {
      const codes = [];
      a.diagnostics.onWarning = ({ code }) => codes.push(code);
      b.just(1).pipe(b.prepend('text'));
      return codes;
    };
    expect(await run(program)).toEqual(gives(['string']));
  });

  test('the console hears of a warning once', async () => {
    const { stderr } = await run((a, b) => [a, b].map((each) => void each.just(1).pipe(each.prepend('text'))));
    expect(stderr.match(/rx-combine \(string\)/g)).toHaveLength(1);
  });

  test("each of b's errors is an instance of a's class, of no other, and of no subclass", async () => {
    const program = (a, b) => {
      const names = Object.keys(a).filter((name) => a[name].prototype instanceof Error);
      const isRight = (name) => {
        class Own extends a[name] {}
        const classes = names.filter((other) => new b[name]() instanceof a[other]);
        const strangers = [null, 1, { name }, Object.assign(new Error(), { name })];
        return (
          String(classes) === name &&
          !(new b[name]() instanceof Own) &&
          [Own, b[name]].every((Class) => new Own() instanceof Class) &&
          !strangers.some((stranger) => stranger instanceof a[name])
        );
      };
      return [names.includes('URLError'), names.filter((name) => !isRight(name))];
    };
    expect(await run(program)).toEqual(gives([true, []]));
  });

  test("b's generator is used up for a too", async () => {
    const program = (a, b) => {
      const once = [1].values();
      b.publisher(once).subscribe();
      return new Promise((resolve) =>
        a.publisher(once).subscribe({ error: ({ name }) => resolve(name), complete: resolve }),
      );
    };
    expect(await run(program)).toEqual(gives('SourceConsumedError'));
  });

  test("a's loop waits for b's source beyond an RxJS operator", async () => {
    const program = async (a, b) => {
      let isClosed = false;
      const close = () => new Promise((resolve) => setTimeout(() => resolve((isClosed = true)), 20));
      const source = { [Symbol.asyncIterator]: () => ({ next: async () => ({ value: 1 }), return: close }) };
      for await (const value of a.publisher(b.publisher(source).pipe(b.prefix(9), b.rx.pairwise())).values)
        if (value) break;
      return isClosed;
    };
    expect(await run(program)).toEqual(gives(true));
  });

  test("a's steps and a's demand pace b's drop-in sources", async () => {
    const program = async (a, b) => {
      const sources = [
        b.rx.range(100),
        b.rx.of(0).pipe(
          b.rx.expand(async (n) => n + 1),
          b.rx.take(100),
        ),
        b.produce(async (send) => {
          for (let n = 0; n < 100; n++) await send(n);
        }),
      ];
      const steps = [
        (source) => source.pipe(a.rx.mergeMap(() => a.rx.NEVER, 2)).subscribe(),
        (source) => a.publisher(source).subscribe(new a.TestSubscriber(2)),
      ];
      const reads = [];
      for (const step of steps)
        for (const source of sources) {
          const index = reads.push(0) - 1;
          step(
            source.pipe(
              a.rx.map(String),
              b.rx.concatMap((text) => [text]),
              b.rx.tap(() => reads[index]++),
              a.rx.takeUntil(a.rx.timer(50)),
            ),
          );
        }
      a.rx.diagnostics.onWarning = () => {};
      await new Promise((resolve) => setTimeout(resolve, 60));
      return reads;
    };
    expect(await run(program)).toEqual(gives([2, 18, 2, 2, 18, 2]));
  });

  test('both can observe one property', async () => {
    const program = (a, b) => {
      const [player, seen] = [{ volume: 1 }, []];
      const [first] = [a, b].map((each) => each.propertyPublisher(player, 'volume').sink((n) => seen.push(n)));
      player.volume = 2;
      first.cancel();
      player.volume = 3;
      return seen;
    };
    expect(await run(program)).toEqual(gives([1, 1, 2, 2, 3]));
  });

  test('publishers and cancellables are instances of both', async () => {
    const program = (a, b) => [
      b.just(1) instanceof a.Publisher,
      b.just(1) instanceof a.PassthroughSubject,
      b.just(1).sink(() => {}) instanceof a.AnyCancellable,
      new b.CancellableSet() instanceof a.CancellableSet,
    ];
    expect(await run(program)).toEqual(gives([true, false, true, true]));
  });

  test('there is one main queue, and one current queue', async () => {
    const program = async (a, b) => [
      a.DispatchQueue.main === b.DispatchQueue.main,
      a.DispatchQueue.global() === b.DispatchQueue.global(),
      a.DispatchQueue.main instanceof b.DispatchQueue,
      await new Promise((resolve) => new a.DispatchQueue('q').async(() => resolve(b.DispatchQueue.current?.label))),
    ];
    expect(await run(program)).toEqual(gives([true, true, true, 'q']));
  });
});

test("a browser's bundle of both, each with its own RxJS, has one diagnostics", async () => {
  const contents = `
    import * as esm from 'rx-combine';
    const cjs = require('rx-combine');
    console.log(esm.map === cjs.map, esm.diagnostics === cjs.diagnostics, new cjs.URLError() instanceof esm.URLError);`;
  const outfile = join(folder, 'both.cjs');
  buildSync({ stdin: { contents, resolveDir: root }, bundle: true, outfile });
  expect(await node([outfile])).toEqual({ code: 0, stdout: 'false true true\n', stderr: '' });
});

test("a browser's bundle of both paces across them, and spares the other's live input", async () => {
  const contents = `
    import * as a from 'rx-combine/rxjs';
    const b = require('rx-combine/rxjs');
    const [seen, live] = [[], new b.Subject()];
    const note = a.tap((value) => seen.push(value));
    b.range(9).pipe(note, a.concatMap(() => b.NEVER)).subscribe();
    a.concat(b.range(1, 2), live.pipe(b.map(String))).pipe(note, b.concatMap(() => a.NEVER)).subscribe();
    live.next('live');
    console.log(a.Observable === b.Observable, seen.join());`;
  const outfile = join(folder, 'drop-ins.cjs');
  buildSync({ stdin: { contents, resolveDir: root }, bundle: true, outfile });
  expect(await node([outfile])).toEqual({ code: 0, stdout: 'false 0,1,2,live\n', stderr: '' });
});
