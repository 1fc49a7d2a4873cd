// An app gets both builds when it imports the package and a dependency requires it.
import { node } from '../support/processes';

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
