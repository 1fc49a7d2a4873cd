import * as rx from 'rxjs';
import * as C from '../../src';
import { TestScheduler } from '../../src/testing';
import { boom, ended, explode, finished, range, reported, sleep, warned, warnings, watch } from '../support';

const slowly = (scheduler, ms, maxPublishers = 1) =>
  C.flatMap((value) => C.just(value).pipe(C.delay(ms, { scheduler })), { maxPublishers });
const autoconnect = (connectable) => connectable.autoconnect();

describe('diagnostics', () => {
  test('unset, each code and stage gets one console.warn, with the cure', () => {
    let fresh;
    jest.isolateModules(() => (fresh = jest.requireActual('../../src')));
    const log = jest.spyOn(console, 'warn').mockImplementation();
    for (let round = 0; round < 3; round++) {
      watch(fresh.publisher([1, 2, 3]).pipe(fresh.share()), 1);
      fresh.prepend('ab');
      fresh.append('ab');
    }
    const lines = log.mock.calls.flat();
    log.mockRestore();
    expect(lines).toEqual([
      expect.stringMatching(/dropped.* share: .*broadcast/),
      expect.stringMatching(/string.* prepend: .*just/),
      expect.stringMatching(/string.* append: .*just/),
    ]);
  });

  test('set, it gets every warning with its value, and a throw from it is reported', async () => {
    const onWarning = (C.diagnostics.onWarning = jest.fn().mockImplementationOnce(explode));
    watch(C.publisher([1, 2, undefined]).pipe(C.share()), 1);
    const warning = { code: 'dropped', stage: 'share', message: expect.any(String) };
    expect(onWarning.mock.calls.flat()).toStrictEqual([2, undefined].map((value) => ({ ...warning, value })));
    expect(await reported()).toEqual([boom]);
  });
});

describe('dropped', () => {
  test('accounts for each of 100 rows that share gives a slow step', async () => {
    async function* rows() {
      yield* range(100);
    }
    const slow = C.flatMap((n) => sleep(5).then(() => n), { maxPublishers: 2 });
    const { values } = await ended(C.publisher(rows()).pipe(C.share(), slow));
    expect([values, warned()]).toEqual([[0, 1], Array(98).fill('dropped share')]);
  });

  const spaced = (scheduler) => rx.timer(0, 10, scheduler).pipe(rx.take(3), rx.concatWith(rx.NEVER));
  describe.each([
    ['share', (options) => C.share(options)],
    ['multicast', (options) => rx.pipe(C.multicast(new C.PassthroughSubject(), options), autoconnect)],
    ['makeConnectable', (options) => rx.pipe(C.makeConnectable(options), autoconnect)],
    ['debounce', (options, scheduler) => C.debounce(1, { ...options, scheduler })],
    ['throttle', (options, scheduler) => C.throttle(1, { ...options, scheduler })],
    [
      'eventPublisher',
      (options) => (source) => {
        const target = new EventTarget();
        source.subscribe((detail) => target.dispatchEvent(new CustomEvent('n', { detail })));
        return C.eventPublisher(target, 'n', options);
      },
    ],
  ])('%s', (stage, create) => {
    const run = (options) => {
      const scheduler = new TestScheduler();
      watch(create(options, scheduler)(spaced(scheduler)), 1);
      scheduler.run();
    };

    test('warns', () => {
      run({});
      expect(warned()).toEqual([`dropped ${stage}`, `dropped ${stage}`]);
    });

    test('tells onDrop instead', () => {
      const dropped = [];
      run({ onDrop: (value) => dropped.push(value.detail ?? value) });
      expect([dropped, warned()]).toEqual([[1, 2], []]);
    });
  });

  test("multicast leaves it to the subject's own onDrop", () => {
    const onDrop = jest.fn();
    watch(C.publisher([1, 2]).pipe(C.multicast(new C.PassthroughSubject({ onDrop })), autoconnect), 1);
    expect([onDrop.mock.calls, warned()]).toEqual([[[2]], []]);
  });

  test.each([
    [
      'a chosen whenFull',
      (subject) => C.publisher(rx.from(subject.pipe(rx.tap(() => {}))), { size: 1, whenFull: 'dropOldest' }),
    ],
    [
      'a buffer that drops',
      (subject) => subject.pipe(C.buffer({ size: 1, prefetch: 'byRequest', whenFull: 'dropNewest' })),
    ],
    ['keepLatest', (subject) => subject.pipe(C.keepLatest())],
    ['a trigger that has fired', (subject) => rx.NEVER.pipe(C.dropUntilOutputFrom(subject))],
    ['a shared trigger', (subject) => rx.NEVER.pipe(C.dropUntilOutputFrom(C.merge(subject.pipe(C.share()))))],
  ])('%s is no alarm', (_, create) => {
    const subject = new C.PassthroughSubject();
    watch(create(subject), 1);
    range(5).forEach((n) => subject.send(n));
    expect(warned()).toEqual([]);
  });

  test('keepLatest brings the final edit to a slow save, ahead of the finish', () => {
    const [scheduler, edits] = [new TestScheduler(), new C.PassthroughSubject()];
    const saved = watch(edits.pipe(C.debounce(5, { scheduler }), C.keepLatest(), slowly(scheduler, 100)));
    for (const text of ['a', 'ab', 'abc']) {
      edits.send(text);
      scheduler.advance(10);
    }
    edits.sendCompletion(finished);
    scheduler.run();
    expect([saved.values, saved.completion, warned()]).toEqual([['a', 'abc'], finished, []]);
  });
});

describe('timeout', () => {
  const run = (source, operator) => {
    const scheduler = new TestScheduler();
    const subscriber = watch(source(scheduler).pipe(operator(20, { scheduler }), slowly(scheduler, 40)));
    scheduler.run();
    return [subscriber.values, subscriber.completion.error?.name, warned()];
  };

  test('warns when it expires with nothing owed, which idleTimeout never does', () => {
    expect(run(() => C.publisher([1, 2, 3]), C.timeout)).toEqual([[1], undefined, ['timeout timeout']]);
    expect(run(() => C.publisher([1, 2, 3]), C.idleTimeout)).toEqual([[1, 2, 3], undefined, []]);
  });

  test('is quiet when the value that is owed is stuck on its way', () => {
    const late = (scheduler) => C.just(1).pipe(C.delay(99, { scheduler }));
    expect(run(late, C.timeout)).toEqual([[], undefined, []]);
    expect(run(late, C.idleTimeout)).toEqual([[], 'TimeoutError', []]);
  });
});

describe('unpaced', () => {
  const behindTap = (length, convert = (source) => source) =>
    watch(
      convert(C.publisher(range(length)).pipe(rx.tap(() => {}))).pipe(C.flatMap(() => rx.NEVER, { maxPublishers: 1 })),
    );

  test('warns once when the default queue passes 10,000', () => {
    behindTap(10_001);
    expect(warnings).toEqual([]);
    behindTap(30_000);
    expect(warnings).toEqual([{ code: 'unpaced', stage: 'pipe', message: expect.stringContaining('through') }]);
  });

  test("not when the size is the user's choice", () => {
    behindTap(30_000, (source) => C.publisher(source, { size: 50_000 }));
    expect(warnings).toEqual([]);
  });
});

describe('string', () => {
  test.each([
    ['prepend', () => C.empty().pipe(C.prepend('ab'))],
    ['append', () => C.empty().pipe(C.append('ab'))],
    ['merge', () => C.merge('ab')],
    ['deferred', () => C.deferred(() => 'ab')],
    ['record', () => C.record('ab', finished)],
    ['flatMap', () => C.just('ab').pipe(C.flatMap((text) => text))],
    ['catchError', () => C.fail(1).pipe(C.catchError(() => 'ab'))],
    ['switchToLatest', () => C.just('ab').pipe(C.switchToLatest())],
  ])('%s sends the letters, and warns', (stage, create) => {
    expect([watch(create()).values, warned()]).toEqual([['a', 'b'], [`string ${stage}`]]);
  });

  test('publisher does not warn', () => {
    expect([watch(C.publisher('ab')).values, warned()]).toEqual([['a', 'b'], []]);
  });
});
