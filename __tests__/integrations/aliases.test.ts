// Runs the configs of docs/auditing.md, as they are printed, on a project that imports only 'rxjs'.
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { guideFiles, nodes, placesIn, useProject, writeFiles } from '../audit/project';
import { root } from '../support';
import { node, run } from '../support/processes';

const tools = join(root, 'integrations/aliases/node_modules');
const jestBin = join(root, 'node_modules/jest/bin/jest.js');
const vitestBin = join(tools, 'vitest/vitest.mjs');

const IMPORTS = {
  '{ from, mergeMap, NEVER, Observable }': 'rxjs',
  '{ concatMap, tap }': 'rxjs/operators',
  '{ TestScheduler }': 'rxjs/testing',
  '{ from as theirs }': 'library',
};
const imports = Object.entries(IMPORTS)
  .map(([names, from]) => `import ${names} from '${from}';`)
  .join('');
const requires = imports.replace(/import (.*?) from ('.*?')/g, 'const $1 = require($2)').replace(' as ', ': ');
const JOB = `
  let read = 0;
  from([1, 2, 3]).pipe(tap(() => read++), concatMap(() => NEVER)).subscribe();
  const copies = new TestScheduler().createColdObservable('|') instanceof Observable ? 'one RxJS' : 'two copies';
  console.log('read ' + read, copies, theirs === from ? 'shared' : 'apart');`;
const FLOOD = `\n\n\n from([1, 2]).pipe(mergeMap(() => NEVER)).subscribe();`;
const PACED = 'read 1 one RxJS apart';

const printing = (text) => expect.objectContaining({ code: 0, stdout: expect.stringContaining(text) });
const runJest = (config, options) => node([jestBin, '-i', '--config', JSON.stringify(config)], options);

describe.each(['copied', 'linked'] as const)('a %s install', (install) => {
  const cwd = useProject(install, join(tools, 'rxjs'));
  const evaluate = (code) => node(['--input-type=module', '-e', code], { cwd });

  beforeAll(() => {
    writeFiles(cwd, {
      ...guideFiles,
      'src/index.js': imports + JOB,
      'suite/job.test.mjs': `${imports} test('job', () => { ${JOB} });`,
      'suite/job.test.cjs': `${requires} test('job', () => { ${JOB} });`,
      'suite/flood.test.mjs': `${imports} test('flood', () => { ${FLOOD} });`,
      'suite/flood.test.cjs': `${requires} test('flood', () => { ${FLOOD} });`,
      'audited.config.mjs': `import config from './vitest.config.mjs';
        export default { ...config, test: { include: ['suite/*.mjs'], setupFiles: ['./audit.setup.mjs'] } };`,
    });
    symlinkSync(join(tools, 'vitest'), join(cwd, 'node_modules/vitest'), 'junction');
  });

  test('Vitest', async () => {
    expect(await node([vitestBin, 'run', '--globals', 'job.test.mjs'], { cwd })).toEqual(printing(PACED));
  });

  test('vite build', async () => {
    const build = `
      import config from './vitest.config.mjs';
      import { build } from ${JSON.stringify(pathToFileURL(join(tools, 'vite/dist/node/index.js')))};
      const rollupOptions = { input: 'src/index.js', output: { entryFileNames: 'main.mjs' } };
      await build({ ...config, logLevel: 'warn', build: { outDir: 'vite', minify: false, rollupOptions } });`;
    expect(await evaluate(build)).toEqual({ code: 0, stdout: '', stderr: '' });
    expect(await node(['vite/main.mjs'], { cwd })).toEqual(printing(PACED));
  });

  test.each([
    ['the resolver', { resolver: './jest.resolver.cjs' }, PACED],
    ['no alias', {}, 'read 3 one RxJS shared'],
  ])('Jest, with %s', async (_, config, output) => {
    expect(await runJest({ testMatch: ['**/job.test.cjs'], transform: {}, ...config }, { cwd })).toEqual(
      printing(output),
    );
  });

  test('webpack', async () => {
    const build = `
      import config from './webpack.config.mjs';
      import { createRequire } from 'node:module';
      createRequire(${JSON.stringify(tools)})('webpack')({ ...config, mode: 'development' }, (error, stats) => {
        if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
      });`;
    expect(await evaluate(build)).toEqual({ code: 0, stdout: '', stderr: '' });
    expect(await node(['dist/main.js'], { cwd })).toEqual(printing(PACED));
  });

  describe.each(nodes)('the audit of a suite on %s', (executable) => {
    const jestConfig = {
      testMatch: ['**/suite/*.cjs'],
      resolver: './jest.resolver.cjs',
      setupFilesAfterEnv: ['./audit.setup.cjs'],
    };
    const jestArgs = [jestBin, '--config', JSON.stringify(jestConfig)];
    const vitestArgs = [vitestBin, 'run', '--globals', '--config', 'audited.config.mjs'];
    const audited = { NODE_OPTIONS: '--import rx-combine/audit' };

    test.each([
      ['Vitest gives one table', vitestArgs, audited, 'mjs', 1],
      ["Vitest's threads give one table", [...vitestArgs, '--pool=threads'], audited, 'mjs', 1],
      ['Jest gives one table', [...jestArgs, '--no-cache', '--maxWorkers=2'], audited, 'cjs', 1],
      ['Jest in one process gives one table', [...jestArgs, '--runInBand'], audited, 'cjs', 1],
      ['with no flag, each file gives its own', jestArgs, {}, 'cjs', 2],
    ])('%s', async (_, args, env, extension, tables) => {
      const result = await run(executable, args, { cwd, env: { ...process.env, ...env } });
      expect([result.code, result.stdout + result.stderr]).toEqual([
        0,
        expect.stringContaining('read 3 one RxJS apart'),
      ]);
      expect(result.stderr.match(/rx-combine audit/g)).toHaveLength(tables);
      expect(placesIn(result.stderr).sort()).toEqual([
        `suite/flood.test.${extension}:4`,
        `suite/job.test.${extension}:3`,
      ]);
    });
  });

  test.each([
    ['passes on a paced step', 'mergeMap(save, 8)', 0, /1 passed/],
    ['fails on an unpaced one, and gives its place', 'mergeMap(save)', 1, /"place": ".*import-orders\.mjs:2:/],
  ])("the guide's unit test %s", async (_, step, code, output) => {
    writeFiles(cwd, {
      'import-orders.mjs': `import { from, mergeMap } from 'rxjs';
        export const importOrders = (orders, save) => from(orders).pipe(${step});`,
    });
    const result = await node([vitestBin, 'run', 'pacing.test.mjs'], { cwd });
    expect([result.code, result.stdout + result.stderr]).toEqual([code, expect.stringMatching(output)]);
  });
});

test("the drop-in's own tests pass on the oldest RxJS that the package allows", async () => {
  const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  expect(`^${manifestOf(join(tools, 'rxjs')).version}`).toBe(manifestOf(root).peerDependencies.rxjs);
  const config = {
    rootDir: root,
    roots: ['<rootDir>/src', '<rootDir>/__tests__'],
    testMatch: ['**/rxjs/(promise|pacing|marbles).test.ts'],
    setupFilesAfterEnv: ['<rootDir>/__tests__/support/setup.ts'],
    transform: { '\\.ts$': ['ts-jest', { tsconfig: { module: 'commonjs', rootDir: '.' } }] },
    moduleNameMapper: { '^rxjs$': join(tools, 'rxjs/dist/cjs'), '^rxjs/(.*)': join(tools, 'rxjs/dist/cjs/$1') },
  };
  const env = { ...process.env, PIPELINES: '500' };
  expect(await runJest(config, { env, timeout: 170_000 })).toEqual(expect.objectContaining({ code: 0 }));
}, 180_000);
