// The oracle is the same program with no audit: it must print the same, and end in the same way.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { root, sleep } from '../support';
import { nodes, placesIn, useProject, writeFiles } from './project';

const cwd = useProject('copied');
const AUDIT = ['--import', 'rx-combine/audit'];
const STEP = `const rx = require('rxjs'); rx.of(1, 2).pipe(rx.mergeMap(() => rx.NEVER)).subscribe();`;
// Their table is longer than a pipe holds.
const STEPS = 3000;
const LONG = `{ ${STEP} }\n`.repeat(STEPS);
const WAIT = `const timer = setInterval(() => {}, 1000); setImmediate(console.log, 'ready');`;
const BUSY = `console.log('ready'); for (const end = Date.now() + 2000; Date.now() < end; );`;

/** Sends the next of `signals` each time that the program prints. */
async function outcome(executable, args, signals = []) {
  const child = spawn(executable, args, { cwd });
  const unsent = [...signals];
  let stdout = '';
  child.stdout.on('data', (chunk) => {
    stdout += chunk;
    if (unsent.length > 0) child.kill(unsent.shift());
  });
  const [[code, signal], stderr] = await Promise.all([once(child, 'close'), text(child.stderr)]);
  return { ending: signal ?? code, stdout, stderr };
}

describe.each(nodes)('on %s', (executable) => {
  test.each([
    ['running out of work', `process.on('beforeExit', () => console.log('once'));`, [], 0],
    ['process.exitCode', 'process.exitCode = 3;', [], 3],
    ['process.exit', `${WAIT} process.exit(4);`, [], 4],
    ['an uncaught error', `setTimeout(() => { throw new Error('boom'); });`, [], 1],
    ['an unhandled rejection', `Promise.reject(new Error('boom'));`, [], 1],
    ['SIGINT', WAIT, ['SIGINT'], 'SIGINT'],
    ['SIGTERM', WAIT, ['SIGTERM'], 'SIGTERM'],
    ['a handler that exits', `process.on('SIGINT', () => process.exit(5)); ${WAIT}`, ['SIGINT'], 5],
    [
      'a handler that drains',
      `process.once('SIGTERM', () => setTimeout(() => { console.log('drained'); clearInterval(timer); }, 100)); ${WAIT}`,
      ['SIGTERM'],
      0,
    ],
    [
      'a second signal after `once`',
      `process.prependOnceListener('SIGINT', () => setImmediate(console.log, 'again?')); ${WAIT}`,
      ['SIGINT', 'SIGINT'],
      'SIGINT',
    ],
    [
      'the signal that has no handler',
      `process.on('SIGINT', () => console.log('ignored')); ${WAIT}`,
      ['SIGINT', 'SIGTERM'],
      'SIGTERM',
    ],
    ['a signal after removeAllListeners', `process.removeAllListeners('SIGINT'); ${WAIT}`, ['SIGINT'], 'SIGINT'],
    [
      'a handler that raises the signal again',
      `process.once('SIGINT', () => { process.kill(process.pid, 'SIGINT'); process.exit(6); }); ${WAIT}`,
      ['SIGINT'],
      'SIGINT',
    ],
    ['killing itself', `process.kill(process.pid, 0); process.kill(process.pid); console.log('alive');`, [], 'SIGTERM'],
    [
      'signal-exit, which counts the listeners',
      `const signalExit = require(${JSON.stringify(join(root, 'node_modules/signal-exit'))});
      (signalExit.onExit ?? signalExit)((_, signal) => console.log(signal)); ${WAIT}`,
      ['SIGTERM'],
      'SIGTERM',
    ],
    ['a signal during a synchronous main script', BUSY, ['SIGINT'], 'SIGINT'],
    ['a signal during its last callback', `require('node:fs').stat('.', () => { ${BUSY} });`, ['SIGINT'], 'SIGINT'],
  ])('a program that ends by %s gets one table, and ends as it did', async (_, program, signals, ending) => {
    writeFiles(cwd, { 'main.cjs': `${STEP}\n${program}` });
    const plain = await outcome(executable, ['main.cjs'], signals);
    const audited = await outcome(executable, [...AUDIT, 'main.cjs'], signals);
    expect([plain.ending, audited.ending]).toEqual([ending, ending]);
    expect(audited.stdout).toBe(plain.stdout);
    // With any --import, Node has other frames of its own beneath the main script.
    expect(audited.stderr).toContain(plain.stderr.split('(node:')[0]);
    expect(placesIn(audited.stderr)).toEqual(['main.cjs:1']);
  });

  test('a table that is longer than a pipe holds reaches a slow reader whole', async () => {
    writeFiles(cwd, { 'long.cjs': `${LONG} console.log(); process.exit();` });
    const child = spawn(executable, [...AUDIT, 'long.cjs'], { cwd });
    child.stderr.on('readable', () => {});
    await once(child.stdout, 'data');
    await sleep(500);
    expect(placesIn(await text(child.stderr))).toHaveLength(STEPS);
  });

  test('a second signal does not cut the table short', async () => {
    writeFiles(cwd, { 'long.cjs': `${LONG} ${WAIT}` });
    const child = spawn(executable, [...AUDIT, 'long.cjs'], { cwd });
    const exited = once(child, 'exit');
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    await once(child.stderr, 'readable');
    child.kill('SIGINT');
    expect(placesIn(await text(child.stderr))).toHaveLength(STEPS);
    expect(await exited).toEqual([null, 'SIGINT']);
  });

  test('a closed stderr does not change the exit code', async () => {
    writeFiles(cwd, { 'main.cjs': STEP });
    const child = spawn(executable, [...AUDIT, 'main.cjs'], { cwd });
    child.stderr.destroy();
    expect(await once(child, 'exit')).toEqual([0, null]);
  });
});
