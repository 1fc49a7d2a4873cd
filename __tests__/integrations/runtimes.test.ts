import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { root, scratchFolder } from '../support';
import { node, run } from '../support/processes';
import { platforms } from './platforms';

const EXPECTED = {
  entries: ['function', 'function'],
  loop: [[1, 2], [3, 4], 'closed'],
  loopLeftDuringARead: [1],
  signal: [true, true],
  queue: ['1main', '2main'],
  queueYields: true,
  timing: [3],
  sharing: [
    [1, 2, 3],
    [-1, -2, -3],
  ],
  dropIn: 1,
  errors: [true, true, false],
  testing: [1000],
};
const BUNDLING_TIME = 300_000;
const folder = scratchFolder();
const scenarios = join(__dirname, 'runtime-scenarios.mjs');

function expectResults({ code, stdout, stderr }, context) {
  expect({ code, stderr, stdout }).toEqual({ code: 0, stderr: '', stdout: expect.stringMatching(/^\{/) });
  expect(JSON.parse(stdout)).toEqual({ ...EXPECTED, context });
}

test("Next's edge sandbox", async () => {
  const outfile = join(folder, 'edge.js');
  buildSync({ entryPoints: [scenarios], bundle: true, outfile, logLevel: 'error' });
  expectResults(await node([join(platforms, 'edge.js'), outfile]), 'ada,bob');
});

const engines = {
  'linux x64': 'linux64-bin',
  'darwin x64': 'osx-bin',
  'darwin arm64': 'osx-bin',
  'win32 x64': 'win64-bin',
};
const engine = engines[`${process.platform} ${process.arch}`];

// npm has no Hermes for any other machine.
(engine ? describe : describe.skip)('Hermes', () => {
  const app = join(folder, 'app');

  beforeAll(() => {
    // Metro sees only what is inside its project, so this is laid out as an install would be.
    const copy = (from, to) => cpSync(join(root, from), join(app, to), { recursive: true, dereference: true });
    for (const file of ['package.json', 'dist']) copy(file, `node_modules/rx-combine/${file}`);
    for (const name of ['rxjs', 'tslib', 'react']) copy(`node_modules/${name}`, `node_modules/${name}`);
    copy('integrations/platforms/hermes-host.js', 'host.js');
    cpSync(scenarios, join(app, 'scenarios.js'));
    writeFileSync(join(app, 'package.json'), '{}');
    writeFileSync(join(app, 'index.js'), `import './host'; import './scenarios'; results.then(print);`);
  });

  test.each([false, true])(
    'runs a bundle from Metro, with package exports: %s',
    async (exports) => {
      const bundle = join(folder, `metro-${exports}.js`);
      const built = await node([join(platforms, 'metro.js'), app, bundle, `${exports}`], {
        cwd: platforms,
        timeout: BUNDLING_TIME,
      });
      expect(built).toMatchObject({ code: 0, stderr: '' });
      const hermes = join(platforms, 'node_modules/hermes-engine-cli', engine, 'hermes');
      expectResults(await run(hermes, ['-w', '-Xmicrotask-queue', bundle]), 'none here');
    },
    BUNDLING_TIME,
  );
});
