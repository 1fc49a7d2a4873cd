import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { formatTable } from '../../src/audit/table';
import { run } from '../support/processes';
import { guide, nodes, placesIn, useProject, writeFiles } from './project';

const cwd = useProject('linked');
const AUDIT = ['--import', 'rx-combine/audit'];
const flood = (count) => `rx.range(${count}).pipe(rx.mergeMap(() => rx.NEVER)).subscribe();`;
const IMPORT = `import * as rx from 'rxjs';`;

describe.each(nodes)('on %s', (executable) => {
  const audit = (args, env = {}) => run(executable, [...AUDIT, ...args], { cwd, env: { ...process.env, ...env } });
  const readJson = () => JSON.parse(readFileSync(join(cwd, 'audit.json'), 'utf8'));

  test('the example prints the table that the guide shows', async () => {
    const [, command, table] = guide.match(/^\$ node (.*)\n([^]*?)^```$/m);
    expect(await run(executable, command.split(' '))).toEqual({ code: 0, stdout: '', stderr: table });
  });

  test("the program keeps RxJS's timing, and the JSON has the table's rows, the worst first", async () => {
    writeFiles(cwd, {
      'main.mjs': `${IMPORT} let read = 0;
        rx.range(900).pipe(rx.tap(() => read++), rx.concatMap(() => rx.NEVER)).subscribe();
        ${flood(3)}
        ${flood(50)}
        rx.range(2).pipe(rx.mergeMap(() => rx.NEVER, Infinity)).subscribe();
        console.log(read);
        process.chdir('node_modules');`,
    });
    const { code, stdout, stderr } = await audit(['main.mjs'], { RX_COMBINE_AUDIT_JSON: 'audit.json' });
    expect([code, stdout]).toEqual([0, '900\n']);
    const rows = readJson();
    expect(rows.map(({ place }) => place.replace(/:\d+$/, ''))).toEqual(placesIn(stderr));
    expect(rows.filter(({ limit }) => limit !== 'Infinity')).toMatchObject([
      { place: expect.stringMatching(/^main.mjs:4:\d+$/), limit: null, mostWaiting: 50, isPaced: false },
      { place: expect.stringMatching(/^main.mjs:3:/), limit: null, mostWaiting: 3, isPaced: false },
      { place: expect.stringMatching(/^main.mjs:2:/), stage: 'concatMap', limit: 1, mostWaiting: 899, isPaced: true },
    ]);
    expect([rows.length, stderr]).toEqual([4, expect.stringMatching(/2 of 4 steps[^]*limit of Infinity/)]);
  });

  test('a JSON file that cannot be written is reported, and the exit code stays', async () => {
    expect(await audit(['-e', ''], { RX_COMBINE_AUDIT_JSON: 'missing/audit.json' })).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/no merging step or zip ran[^]*cannot write RX_COMBINE_AUDIT_JSON. ENOENT/),
    });
  });

  test.each([
    ['a map beside it', { sourceMap: true }, [], 'src/my job.ts:6'],
    ['an inline map', { inlineSourceMap: true }, [], 'src/my job.ts:6'],
    ['a sourceRoot', { sourceMap: true, sourceRoot: '../src' }, [], 'src/my job.ts:6'],
    ['a map that Node applies too', { sourceMap: true }, ['--enable-source-maps'], 'src/my job.ts:6'],
    ['ESM and a map', { sourceMap: true, module: ts.ModuleKind.ES2022 }, [], 'src/my job.ts:6'],
    ['a map that is missing', { sourceMap: true, mapRoot: join(cwd, 'missing') }, [], 'out/my job.js:4'],
  ])("tsc's output with %s gives the line, and the program's stacks stay", async (_, options, flags, place) => {
    writeFiles(cwd, {
      'out/package.json': JSON.stringify({ type: 'module' in options ? 'module' : 'commonjs' }),
      'src/my job.ts': `import { mergeMap, NEVER, of } from 'rxjs';
        interface Row {
          id: number;
        }
        of<Row>({ id: 1 }).pipe(
          mergeMap(() => NEVER)).subscribe();
        console.log(new Error().stack.split('\\n')[1]);`,
    });
    const base = { module: ts.ModuleKind.CommonJS, outDir: join(cwd, 'out'), noResolve: true, noLib: true, types: [] };
    ts.createProgram([join(cwd, 'src/my job.ts')], { ...base, rootDir: join(cwd, 'src'), ...options }).emit();
    const { stdout, stderr } = await audit([...flags, 'out/my job.js']);
    expect(stderr).toContain(`  ${place}:`);
    expect(stdout).toBe((await run(executable, [...flags, 'out/my job.js'], { cwd })).stdout);
  });

  test('child processes and workers share one table, and leave no files behind', async () => {
    writeFiles(cwd, {
      'main.mjs': `${IMPORT} ${flood(1)}
        import { fork } from 'node:child_process';
        import { Worker } from 'node:worker_threads';
        for (const count of ['40', '4']) fork('child.mjs', [count]);
        new Worker('./worker.mjs');
        const endless = new Worker('./endless.mjs').on('message', () => endless.terminate());`,
      'child.mjs': `${IMPORT} ${flood('Number(process.argv[2])')}`,
      'worker.mjs': `${IMPORT} ${flood(30)}`,
      'endless.mjs': `${IMPORT} ${flood(20)}
        import { parentPort } from 'node:worker_threads';
        setInterval(() => parentPort.postMessage('done'), 500);`,
    });
    const TMPDIR = join(cwd, 'tmp');
    mkdirSync(TMPDIR, { recursive: true });
    const { stderr } = await audit(['main.mjs'], { RX_COMBINE_AUDIT_JSON: 'audit.json', TMPDIR });
    expect(placesIn(stderr)).toEqual(['child.mjs:1', 'worker.mjs:1', 'endless.mjs:1', 'main.mjs:1']);
    expect(readJson().map(({ mostWaiting }) => mostWaiting)).toEqual([40, 30, 20, 1]);
    expect(readdirSync(TMPDIR)).toEqual([]);
  });

  test('--require gives the same table, and leaves no files behind', async () => {
    writeFiles(cwd, { 'main.mjs': `${IMPORT} ${flood(1)}` });
    const TMPDIR = join(cwd, 'required');
    mkdirSync(TMPDIR, { recursive: true });
    const options = { cwd, env: { ...process.env, TMPDIR } };
    expect(await run(executable, ['--require', 'rx-combine/audit', 'main.mjs'], options)).toEqual(
      await audit(['main.mjs']),
    );
    expect(readdirSync(TMPDIR)).toEqual([]);
  });

  test.each([
    ['outlives its parent', {}],
    ['has no temporary folder', { TMPDIR: join(cwd, 'missing') }],
  ])('a child that %s prints its own table', async (_, env) => {
    writeFiles(cwd, {
      'main.mjs': `${IMPORT} ${flood(1)}
        import { fork } from 'node:child_process';
        fork('child.mjs').on('message', () => process.exit());`,
      'child.mjs': `${IMPORT} ${flood(2)} process.on('disconnect', () => {}).send('ready');`,
    });
    expect(placesIn((await audit(['main.mjs'], env)).stderr)).toEqual(['main.mjs:1', 'child.mjs:1']);
  });

  test('a program that clears the temporary folder still gets its table and its exit code', async () => {
    const TMPDIR = join(cwd, 'cleared');
    mkdirSync(TMPDIR);
    writeFiles(cwd, {
      'main.mjs': `${IMPORT} ${flood(1)} import { rmSync } from 'node:fs'; rmSync('cleared', { recursive: true });`,
    });
    const { code, stderr } = await audit(['main.mjs'], { TMPDIR });
    expect([code, placesIn(stderr)]).toEqual([0, ['main.mjs:1']]);
  });
});

test.each([80, 100])('an edit is wrapped to %d columns, with no word lost', (columns) => {
  const cure = 'Give it a limit. '.repeat(20) + 'Or Infinity';
  const row = { place: 'a.ts:1:1', stage: 'zip', running: 0, waiting: 0, mostWaiting: 12345, isPaced: false };
  const table = formatTable([{ ...row, limit: 1, stopsAt: 'a Subject', cure }], columns);
  expect(Math.max(...table.split('\n').map((line) => line.length))).toBeLessThanOrEqual(columns);
  expect(table.replace(/\s+/g, ' ')).toContain(cure);
});
