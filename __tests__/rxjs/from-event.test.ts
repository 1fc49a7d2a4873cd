import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { createInterface } from 'node:readline';
import { PassThrough, Readable, Writable } from 'node:stream';
import * as R from '../../src/rxjs';
import { range, sleep, until, warned, warnings } from '../support';
import { all, nextTurn, restorePacing, stuck } from './support';

restorePacing();

const filled = (count = 100) => {
  const stream = new PassThrough({ objectMode: true, highWaterMark: count });
  for (const n of range(count)) stream.write(n);
  return stream;
};
/** Subscribes a step that never finishes, and waits until it has paused `stream`. */
const pausedBy = async (stream, stage = R.identity) => {
  const running = R.fromEvent(stream, 'data').pipe(stage, stuck).subscribe();
  await until(() => stream.isPaused());
  return running;
};

test('it pauses behind 16 values, and an unsubscribe resumes', async () => {
  const stream = filled();
  const running = await pausedBy(stream);
  const unread = stream.readableLength;
  running.unsubscribe();
  expect([unread, stream.isPaused(), Object.hasOwn(stream, 'pause')]).toEqual([83, false, false]);
});

test("it leaves the user's own pause, made before or during ours", async () => {
  const [before, during] = [filled(), filled()];
  const runs = [
    await pausedBy(
      before,
      R.tap((n) => n === 16 && before.pause()),
    ),
    await pausedBy(during),
  ];
  during.pause();
  runs.forEach((running) => running.unsubscribe());
  expect([before.isPaused(), during.isPaused()]).toEqual([true, true]);
});

test('it does not undo the pause of a pipe', async () => {
  const stream = Readable.from(range(2000));
  const target = new Writable({
    objectMode: true,
    highWaterMark: 4,
    write: (_, __, done) => setImmediate(() => setImmediate(done)),
  });
  let most = 0;
  const save = R.concatMap((n) => nextTurn(n).then(() => (most = Math.max(most, target.writableLength))));
  stream.pipe(target);
  await all(R.fromEvent(stream, 'data').pipe(R.takeUntil(R.fromEvent(stream, 'end')), save));
  expect(most).toBeLessThanOrEqual(4);
});

test('it starves no other listener, even a late one, and then warns of its flood', async () => {
  const stream = filled(3000);
  const running = await pausedBy(stream);
  let heard = 0;
  stream.on('data', () => heard++);
  await until(() => heard === 3000 - 17);
  running.unsubscribe();
  expect(warnings).toMatchObject([{ code: 'unpaced', message: expect.stringContaining('alone reads') }]);
});

test('it does not hold up a terminal', async () => {
  const [input, output] = [new PassThrough(), new PassThrough().resume()];
  const terminal = createInterface({ input, output, terminal: true });
  const running = R.fromEvent(terminal, 'line').pipe(stuck).subscribe();
  input.write('line\r'.repeat(50));
  await nextTurn();
  const interrupted = once(terminal, 'SIGINT');
  input.write('\x03');
  await expect(interrupted).resolves.toEqual([]);
  running.unsubscribe();
});

test.each([
  ['needs an argument', { pause: (topics) => topics.length, resume() {} }],
  ['has a boolean isPaused', { pause() {}, resume() {}, isPaused: false }],
])('an emitter whose pause %s runs as in RxJS', async (_, methods) => {
  const emitter = Object.assign(new EventEmitter(), methods);
  const done = all(R.fromEvent(emitter, 'data').pipe(R.take(50), R.concatMap(nextTurn)));
  for (const n of range(50)) emitter.emit('data', n);
  expect(await done).toEqual(range(50));
});

test("the rest of a chunk's lines is no flood", async () => {
  const lines = createInterface({ input: Readable.from(['x\n'.repeat(5000)]) });
  const saved = await all(
    R.fromEvent(lines, 'line').pipe(R.takeUntil(R.fromEvent(lines, 'close')), R.concatMap(nextTurn)),
  );
  expect([saved.length, warned()]).toEqual([5000, []]);
});

describe('a stream that we paused', () => {
  const sources = [
    ['fromEvent', (stream) => R.fromEvent(stream, 'data')],
    ['from', (stream) => R.from(stream)],
  ];
  const cuts = [
    ['takeUntil', (source, stop) => source.pipe(R.takeUntil(stop)), ['dropped concatMap']],
    [
      'a switch',
      (source, stop) =>
        stop.pipe(
          R.startWith(1),
          R.switchMap((n) => (n ? source : R.EMPTY)),
        ),
      ['dropped concatMap'],
    ],
    ['take', (source) => source.pipe(R.take(1)), []],
    ['an unsubscribe', (source) => source, []],
  ];

  describe.each(sources)('read by %s', (_, read) => {
    test.each(cuts)('and ended by %s warns only of a loss that RxJS would not have', async (_, cut, expected) => {
      const stop = new R.Subject();
      const running = cut(read(filled()), stop).pipe(stuck).subscribe();
      await sleep(5);
      stop.next(0);
      running.unsubscribe();
      expect(warned()).toEqual(expected);
    });
  });

  test('warns when it is destroyed with data unread', async () => {
    const stream = filled();
    const running = await pausedBy(stream);
    await once(stream.destroy(), 'close');
    running.unsubscribe();
    expect(warnings).toMatchObject([{ code: 'dropped', message: expect.stringContaining('destroyed') }]);
  });
});

describe("a child's output", () => {
  const child = (script) => spawn(process.execPath, ['-e', script]);

  test('is not cut off by its exit, when it is small', async () => {
    // It writes each chunk when the one before has arrived, and exits when the last has.
    const writer = child(`process.stdin.on('data', (text) => process.stdout.write(text))`);
    let sent = 0;
    const answer = () => (sent < 5 ? writer.stdin.write(String(sent++)) : writer.stdin.end());
    const exited = once(writer, 'exit');
    answer();
    const chunks = R.fromEvent(writer.stdout, 'data').pipe(
      R.tap(answer),
      R.takeUntil(R.fromEvent(writer, 'exit')),
      R.concatMap((chunk) => exited.then(() => String(chunk))),
    );
    expect([(await all(chunks)).join(''), warned()]).toEqual(['01234', []]);
  });

  test('is kept for a concat that reaches it after its exit', async () => {
    const [first, second] = [child(`process.stdout.write('a')`), child(`process.stdout.write('b')`)];
    const drained = once(second, 'exit').then(() => sleep(20));
    const chunks = R.concat(R.from(first.stdout), R.from(second.stdout).pipe(R.map(String)));
    expect(await all(chunks.pipe(R.concatMap((chunk) => drained.then(() => String(chunk)))))).toEqual(['a', 'b']);
  });
});
