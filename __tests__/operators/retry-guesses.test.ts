import * as C from '../../src';
import { TestScheduler } from '../../src/testing';
import { boom, ended, explode, finished, range, warned, watch } from '../support';

function deadSubject() {
  const subject = new C.PassthroughSubject();
  subject.error(boom);
  return subject;
}

/** Throws at its first `times` calls, and then returns its argument. */
function flaky(times) {
  let calls = 0;
  return (value) => {
    if (calls++ < times) throw new Error('busy');
    return value;
  };
}

test('an endless retry of a dead subject leaves the merge around it running', () => {
  const [scheduler, others] = [new TestScheduler(), new C.PassthroughSubject()];
  const subscriber = watch(C.merge(deadSubject().pipe(C.retry(Infinity, { delay: 100, scheduler })), others));
  scheduler.advance(1000);
  others.send('heard');
  expect([subscriber.values, subscriber.completion, warned()]).toEqual([['heard'], undefined, ['misuse retry']]);
});

test('an endless retry of a dead subject ends where `when` says', () => {
  const when = jest.fn(() => when.mock.calls.length < 5);
  const { completion } = watch(deadSubject().pipe(C.retry(Infinity, { when })));
  expect([completion.error, when.mock.calls.length]).toEqual([boom, 5]);
});

test.each([10, Infinity])('retry(%p) succeeds on what a failed share replays, with no warning', (count) => {
  const shared = C.just('config').pipe(C.append(C.fail(boom)), C.share({ replay: 1 }));
  watch(shared);
  const subscriber = watch(shared.pipe(C.map(flaky(3)), C.prefix(1), C.retry(count)));
  expect([subscriber.values, subscriber.completion, warned()]).toEqual([['config'], finished, []]);
});

test.each([
  ['subject', deadSubject],
  ['promise', () => C.publisher(Promise.reject(boom))],
  ['Future', () => new C.Future(explode)],
  ['broadcast', () => C.fail(boom).pipe(C.broadcast())],
])('the failure of a %s that was replaced gives no warning', async (_, create) => {
  const { values } = await ended(create().pipe(C.replaceError('default'), C.map(flaky(4)), C.retry(Infinity)));
  expect([values, warned()]).toEqual([['default'], []]);
});

test('a failure that passes through an inner publisher still gives a warning', () => {
  const subject = deadSubject();
  watch(
    C.just(1).pipe(
      C.flatMap(() => subject),
      C.retry(3),
    ),
  );
  expect(warned()).toEqual(['misuse retry']);
});

describe('on a broadcast that another subscriber keeps running', () => {
  let source, rows, scheduler;
  beforeEach(() => {
    [source, scheduler] = [new C.PassthroughSubject(), new TestScheduler()];
    rows = source.pipe(C.broadcast());
    watch(rows);
  });
  function run(...stages) {
    const subscriber = watch(rows.pipe(...stages));
    for (const n of range(20)) {
      source.send(n);
      scheduler.advance(1);
    }
    return subscriber;
  }

  test('first() before work that fails later gives no warning', () => {
    const { completion } = run(C.first(), C.delay(2, { scheduler }), C.map(flaky(2)), C.retry(2));
    expect([completion, warned()]).toEqual([finished, []]);
  });

  test('first() before work that fails at once gives no warning', () => {
    const { values } = run(C.first(), C.map(flaky(2)), C.retry(2));
    expect([values, warned()]).toEqual([[2], []]);
  });

  test("another subscriber's leaving gives no warning to a retry that joins for the first time", () => {
    run(C.first());
    const connect = flaky(1);
    watch(C.deferred(() => connect(rows)).pipe(C.retry(1)));
    expect(warned()).toEqual([]);
  });

  test('a retry that misses values while it waits gives a warning each time', () => {
    const { values } = run(C.map(flaky(2)), C.retry(2, { delay: 3, scheduler }));
    expect([values, warned()]).toEqual([range(14, 6), ['dropped broadcast', 'dropped broadcast']]);
  });
});
