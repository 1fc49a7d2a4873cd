// Runs the configs of docs/adopting-in-rxjs.md, as they are printed, on a project that imports only 'rxjs'.
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root, scratchFolder } from '../support';
import { node } from '../support/processes';

const tools = join(root, 'integrations/aliases/node_modules');
const cwd = scratchFolder();

const IMPORTS = {
  '{ from, NEVER }': 'rxjs',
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
  console.log('read ' + read, typeof TestScheduler, theirs === from ? 'shared' : 'apart');`;
const PACED = 'read 1 function apart';

beforeAll(() => {
  const guide = readFileSync(join(root, 'docs/adopting-in-rxjs.md'), 'utf8');
  const files = {
    ...Object.fromEntries(
      [...guide.matchAll(/^```js\n\/\/ ([\w.]+).*\n([^]*?)^```$/gm)].map(([, name, code]) => [name, code]),
    ),
    'package.json': '{}',
    'node_modules/library/package.json': '{}',
    'node_modules/library/index.js': `exports.from = require('rxjs').from;`,
    'src/index.js': imports + JOB,
    'vitest.test.mjs': `${imports} test('job', () => { ${JOB} });`,
    'jest.test.cjs': `${requires} test('job', () => { ${JOB} });`,
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  // A copy, since the tools follow a link out of node_modules.
  for (const part of ['package.json', 'dist'])
    cpSync(join(root, part), join(cwd, 'node_modules/rx-combine', part), { recursive: true });
  symlinkSync(join(tools, 'rxjs'), join(cwd, 'node_modules/rxjs'), 'junction');
});

const printing = (text) => expect.objectContaining({ code: 0, stdout: expect.stringContaining(text) });
const jestBin = join(root, 'node_modules/jest/bin/jest.js');
const runJest = (config, options) => node([jestBin, '-i', '--config', JSON.stringify(config)], options);

test('Vitest', async () => {
  expect(await node([join(tools, 'vitest/vitest.mjs'), 'run', '--globals', 'vitest.test'], { cwd })).toEqual(
    printing(PACED),
  );
});

test.each([
  ['the resolver', { resolver: './jest.resolver.cjs' }, PACED],
  ['no alias', {}, 'read 3 function shared'],
])('Jest, with %s', async (_, config, output) => {
  expect(await runJest({ testMatch: ['**/jest.test.cjs'], transform: {}, ...config }, { cwd })).toEqual(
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
  expect(await node(['--input-type=module', '-e', build], { cwd })).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(await node(['dist/main.js'], { cwd })).toEqual(printing(PACED));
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
