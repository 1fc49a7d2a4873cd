import { join } from 'node:path';
import { run } from '../support/processes';
import { installRxjs, nodes, useProject, writeFiles } from './project';

const JOB = `
  let read = 0;
  from(Array(100).keys()).pipe(tap(() => read++), concatMap(() => NEVER)).subscribe();
  console.log('read', read);`;
const ESM = `import { from, NEVER } from 'rxjs'; import { concatMap, tap } from 'rxjs/operators'; ${JOB}`;
const COMMONJS = `const { from, NEVER } = require('rxjs'); const { concatMap, tap } = require('rxjs/operators'); ${JOB}`;
// One value runs, and 16 are read ahead.
const PACED = 'read 17\n';
const printing = (stdout) => ({ code: 0, stdout, stderr: '' });

describe.each(['copied', 'linked'] as const)('a %s install', (install) => {
  const cwd = useProject(install);

  beforeAll(() => {
    writeFiles(cwd, {
      'job.mjs': ESM,
      'job.cjs': COMMONJS,
      'mixed.mjs': `import './job.cjs'; import './job.mjs';`,
      'default.mjs': `import rx from 'rxjs'; const { concatMap, from, NEVER, tap } = rx; ${JOB}`,
      'classes.mjs': `
        import * as rx from 'rxjs';
        import * as library from 'library';
        import { from } from 'library/esm.mjs';
        import { TestScheduler } from 'rxjs/testing';
        import { just } from 'rx-combine';
        import { pacing } from 'rx-combine/rxjs';
        console.log(rx.from !== library.from, from === library.from, rx.Observable === library.Observable);
        console.log(just(1) instanceof rx.Observable, new TestScheduler() instanceof rx.VirtualTimeScheduler);
        console.log(pacing.readAhead);`,
      'others.mjs': `
        import { fork } from 'node:child_process';
        import { Worker } from 'node:worker_threads';
        for (const file of ['./job.mjs', './job.cjs']) { fork(file); new Worker(file); }`,
      'packages/own/job.mjs': ESM,
      'packages/own/job.cjs': COMMONJS,
      'two-copies.mjs': `import './job.mjs'; import './packages/own/job.mjs';`,
      'packages/old/job.mjs': ESM,
      'packages/old/node_modules/rxjs/package.json': '{ "version": "6.6.7" }',
    });
    installRxjs(join(cwd, 'packages/own'));
  });

  describe.each(nodes)('on %s', (executable) => {
    const register = (...args) => run(executable, ['--import', 'rx-combine/register', ...args], { cwd });

    test('is not paced without the flag', async () => {
      expect(await run(executable, ['job.mjs'], { cwd })).toEqual(printing('read 100\n'));
    });

    test.each([
      ['ESM and CommonJS', 'mixed.mjs', 2],
      ['a CommonJS main script', 'job.cjs', 1],
      ['a default import', 'default.mjs', 1],
      ['workers and child processes', 'others.mjs', 4],
      ['a package of a monorepo, with its own RxJS', 'packages/own/job.cjs', 1],
    ])('paces %s', async (_, file, jobs) => {
      expect(await register(file)).toEqual(printing(PACED.repeat(jobs)));
    });

    test('works with --require, and when it is loaded twice', async () => {
      const flags = ['--require', 'rx-combine/register'];
      expect(await run(executable, [...flags, 'mixed.mjs'], { cwd })).toEqual(printing(PACED + PACED));
      expect(await register(...flags, 'mixed.mjs')).toEqual(printing(PACED + PACED));
    });

    test("leaves node_modules alone, keeps the program's RxJS classes, and shares one state with the ESM build", async () => {
      expect(await register('classes.mjs')).toEqual(printing('true true true\ntrue true\n16\n'));
    });

    test('says so when it leaves out the files on a second copy of RxJS', async () => {
      expect(await register('two-copies.mjs')).toEqual({
        code: 0,
        stdout: `${PACED}read 100\n`,
        stderr: `rx-combine: left out the files that use a second copy of RxJS, ${join(cwd, 'packages/own/node_modules/rxjs')}\n`,
      });
    });

    test('refuses RxJS 6', async () => {
      expect(await register('packages/old/job.mjs')).toMatchObject({
        code: 1,
        stderr: expect.stringMatching(/rx-combine needs RxJS 7, but .* is version 6\.6\.7/),
      });
    });
  });
});
