import { Subject } from 'rxjs';
import {
  append,
  asyncMap,
  broadcast,
  CurrentValueSubject,
  deferred,
  delay,
  fail,
  first,
  flatMap,
  Future,
  handleEvents,
  just,
  map,
  mapError,
  merge,
  multicast,
  PassthroughSubject,
  prefix,
  publisher,
  replaceError,
  retry,
  share,
  task,
} from '../../../src';
import { TestScheduler } from '../../../src/testing';
import { boom, ended, explode, failed, finished, range, sleep, until, warned, warnings, watch } from '../../support';
import { start } from '../../support/timed';

test("retry's delay is a function of the attempt and the failure", () => {
  const scheduler = new TestScheduler();
  const wait = jest.fn((attempt) => attempt * 100);
  const subscriber = watch(fail(boom).pipe(retry(2, { scheduler, delay: wait })));
  scheduler.run();
  expect([wait.mock.calls, scheduler.now(), subscriber.completion]).toEqual([
    [
      [1, boom],
      [2, boom],
    ],
    300,
    failed(boom),
  ]);
  expect(watch(fail(boom).pipe(retry(1, { delay: () => -1 }))).completion.error.message).toMatch(
    /^retry: delay's result/,
  );
});

test("retry's when lets a failure through that is not worth a retry", () => {
  const { source, subscriber } = start(() => retry(5, { when: (status) => status >= 500 }));
  [503, 400].forEach((status) => source.sendCompletion(failed(status)));
  expect([source.subscriptionCount, subscriber.completion]).toEqual([2, failed(400)]);
});

describe('a retry that can only hear the same failure', () => {
  const FAILED_FOR_GOOD = {
    share: () => task(explode).pipe(share()),
    broadcast: () => task(explode).pipe(broadcast()),
    multicast: () =>
      task(explode)
        .pipe(multicast(new CurrentValueSubject(0)))
        .autoconnect(),
    Future: () => new Future(explode),
    promise: () => publisher(Promise.reject(boom)),
    subject() {
      const subject = new PassthroughSubject();
      subject.error(boom);
      return subject;
    },
  };

  /** Runs until a timer has had its turn, which it never would if the retry kept the thread. */
  async function afterYield(source) {
    const subscriber = watch(source, 1, 1);
    await until(() => warnings.length > 0);
    await sleep();
    subscriber.cancel();
    return subscriber;
  }

  test.each(Object.entries(FAILED_FOR_GOOD))('yields, and names the cure: %s', async (_, create) => {
    const { completion } = await afterYield(create().pipe(map(String), retry(Infinity)));
    expect([completion, warnings[0].message]).toEqual([undefined, expect.stringMatching(/Retry before share/)]);
    expect(warned()).toEqual(['misuse retry']);
  });

  test('yields where the failure is mapped to a new one each time', async () => {
    const mapped = FAILED_FOR_GOOD.share().pipe(
      mapError(() => ({ status: 503 })),
      retry(Infinity),
    );
    expect([(await afterYield(mapped)).completion, warned()]).toEqual([undefined, ['misuse retry']]);
  });

  test('makes a limited number of attempts, as Combine does, and warns', async () => {
    const receiveSubscription = jest.fn();
    await ended(FAILED_FOR_GOOD.share().pipe(handleEvents({ receiveSubscription }), retry(3)));
    expect([receiveSubscription.mock.calls.length, warned()]).toEqual([4, ['misuse retry']]);
  });

  test('says nothing of a counted retry of a Future', async () => {
    const { completion } = await ended(FAILED_FOR_GOOD.Future().pipe(retry(3)));
    expect([completion, warned()]).toEqual([failed(boom), []]);
  });

  test("warns in the end of a source that cannot tell, such as RxJS's subject, and lets go of the thread", () => {
    const subject = new Subject();
    subject.error(boom);
    watch(publisher(subject).pipe(retry(Infinity))).cancel();
    expect(warned()).toEqual(['misuse retry']);
  });

  test('goes on where another source may come, and leaves the thread free for that', async () => {
    let current = FAILED_FOR_GOOD.share();
    void sleep(5).then(() => (current = just('fresh')));
    const subscriber = await ended(deferred(() => current).pipe(retry(Infinity)));
    expect([subscriber.values, warned()]).toEqual([['fresh'], ['misuse retry']]);
  });

  test.each(Object.entries(FAILED_FOR_GOOD))('says nothing where each attempt makes a new %s', async (_, create) => {
    let attempts = 0;
    const { values } = await ended(deferred(() => (++attempts < 5 ? create() : [1])).pipe(retry(Infinity)));
    expect([values.at(-1), warned()]).toEqual([1, []]);
  });
});

function deadSubject() {
  const subject = new PassthroughSubject();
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
  const [scheduler, others] = [new TestScheduler(), new PassthroughSubject()];
  const subscriber = watch(merge(deadSubject().pipe(retry(Infinity, { delay: 100, scheduler })), others));
  scheduler.advance(1000);
  others.send('heard');
  expect([subscriber.values, subscriber.completion, warned()]).toEqual([['heard'], undefined, ['misuse retry']]);
});

test('an endless retry of a dead subject ends where `when` says', () => {
  const when = jest.fn(() => when.mock.calls.length < 5);
  const { completion } = watch(deadSubject().pipe(retry(Infinity, { when })));
  expect([completion.error, when.mock.calls.length]).toEqual([boom, 5]);
});

test.each([10, Infinity])('retry(%p) succeeds on what a failed share replays, with no warning', (count) => {
  const shared = just('config').pipe(append(fail(boom)), share({ replay: 1 }));
  watch(shared);
  const subscriber = watch(shared.pipe(map(flaky(3)), prefix(1), retry(count)));
  expect([subscriber.values, subscriber.completion, warned()]).toEqual([['config'], finished, []]);
});

test.each([
  ['subject', deadSubject],
  ['promise', () => publisher(Promise.reject(boom))],
  ['Future', () => new Future(explode)],
  ['broadcast', () => fail(boom).pipe(broadcast())],
])('the failure of a %s that was replaced gives no warning', async (_, create) => {
  const { values } = await ended(create().pipe(replaceError('default'), map(flaky(4)), retry(Infinity)));
  expect([values, warned()]).toEqual([['default'], []]);
});

test('a failure that passes through an inner publisher still gives a warning', () => {
  const subject = deadSubject();
  watch(
    just(1).pipe(
      flatMap(() => subject),
      retry(3),
    ),
  );
  expect(warned()).toEqual(['misuse retry']);
});

describe('on a broadcast that another subscriber keeps running', () => {
  let source, rows, scheduler;
  beforeEach(() => {
    [source, scheduler] = [new PassthroughSubject(), new TestScheduler()];
    rows = source.pipe(broadcast());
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
    const { completion } = run(first(), delay(2, { scheduler }), map(flaky(2)), retry(2));
    expect([completion, warned()]).toEqual([finished, []]);
  });

  test('first() before work that fails at once gives no warning', () => {
    const { values } = run(first(), map(flaky(2)), retry(2));
    expect([values, warned()]).toEqual([[2], []]);
  });

  test("another subscriber's leaving gives no warning to a retry that joins for the first time", () => {
    run(first());
    const connect = flaky(1);
    watch(deferred(() => connect(rows)).pipe(retry(1)));
    expect(warned()).toEqual([]);
  });

  test('a retry that misses values while it waits gives a warning each time', () => {
    const { values } = run(map(flaky(2)), retry(2, { delay: 3, scheduler }));
    expect([values, warned()]).toEqual([range(14, 6), ['dropped broadcast', 'dropped broadcast']]);
  });
});

describe('a retry in one branch of a broadcast', () => {
  async function save(protect) {
    const rows = publisher(range(100)).pipe(broadcast({ subscribers: 2 }));
    let hasFailed = false;
    const flaky = async (n) => (n !== 50 || hasFailed ? n : ((hasFailed = true), explode()));
    watch(rows);
    return (await ended(protect(rows, flaky))).values;
  }

  test('tells of the values that it misses', async () => {
    expect((await save((rows, flaky) => rows.pipe(asyncMap(flaky), retry(1)))).length).toBeLessThan(100);
    expect(warned()).toEqual(['dropped broadcast']);
  });

  test('misses none with the cure', async () => {
    const each = (flaky) => flatMap((n) => task(() => flaky(n)).pipe(retry(1)), { maxPublishers: 1 });
    expect([await save((rows, flaky) => rows.pipe(each(flaky))), warned()]).toEqual([range(100), []]);
  });
});
