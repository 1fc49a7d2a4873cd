import { Subject } from 'rxjs';
import * as C from '../../src';
import { boom, ended, explode, failed, finished, range, sleep, until, warned, warnings, watch } from '../support';

describe('a retry that can only hear the same failure', () => {
  const FAILED_FOR_GOOD = {
    share: () => C.task(explode).pipe(C.share()),
    broadcast: () => C.task(explode).pipe(C.broadcast()),
    multicast: () =>
      C.task(explode)
        .pipe(C.multicast(new C.CurrentValueSubject(0)))
        .autoconnect(),
    Future: () => new C.Future(explode),
    promise: () => C.publisher(Promise.reject(boom)),
    subject() {
      const subject = new C.PassthroughSubject();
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
    const { completion } = await afterYield(create().pipe(C.map(String), C.retry(Infinity)));
    expect([completion, warnings[0].message]).toEqual([undefined, expect.stringMatching(/Retry before share/)]);
    expect(warned()).toEqual(['misuse retry']);
  });

  test('yields where the failure is mapped to a new one each time', async () => {
    const mapped = FAILED_FOR_GOOD.share().pipe(
      C.mapError(() => ({ status: 503 })),
      C.retry(Infinity),
    );
    expect([(await afterYield(mapped)).completion, warned()]).toEqual([undefined, ['misuse retry']]);
  });

  test('makes a limited number of attempts, as Combine does, and warns', async () => {
    const receiveSubscription = jest.fn();
    await ended(FAILED_FOR_GOOD.share().pipe(C.handleEvents({ receiveSubscription }), C.retry(3)));
    expect([receiveSubscription.mock.calls.length, warned()]).toEqual([4, ['misuse retry']]);
  });

  test('says nothing of a counted retry of a Future', async () => {
    const { completion } = await ended(FAILED_FOR_GOOD.Future().pipe(C.retry(3)));
    expect([completion, warned()]).toEqual([failed(boom), []]);
  });

  test("warns in the end of a source that cannot tell, such as RxJS's subject, and lets go of the thread", () => {
    const subject = new Subject();
    subject.error(boom);
    watch(C.publisher(subject).pipe(C.retry(Infinity))).cancel();
    expect(warned()).toEqual(['misuse retry']);
  });

  test('goes on where another source may come, and leaves the thread free for that', async () => {
    let current = FAILED_FOR_GOOD.share();
    void sleep(5).then(() => (current = C.just('fresh')));
    const subscriber = await ended(C.deferred(() => current).pipe(C.retry(Infinity)));
    expect([subscriber.values, warned()]).toEqual([['fresh'], ['misuse retry']]);
  });

  test.each(Object.entries(FAILED_FOR_GOOD))('says nothing where each attempt makes a new %s', async (_, create) => {
    let attempts = 0;
    const { values } = await ended(C.deferred(() => (++attempts < 5 ? create() : [1])).pipe(C.retry(Infinity)));
    expect([values.at(-1), warned()]).toEqual([1, []]);
  });
});

describe('a retry in one branch of a broadcast', () => {
  async function save(protect) {
    const rows = C.publisher(range(100)).pipe(C.broadcast({ subscribers: 2 }));
    let hasFailed = false;
    const flaky = async (n) => (n !== 50 || hasFailed ? n : ((hasFailed = true), explode()));
    watch(rows);
    return (await ended(protect(rows, flaky))).values;
  }

  test('tells of the values that it misses', async () => {
    expect((await save((rows, flaky) => rows.pipe(C.asyncMap(flaky), C.retry(1)))).length).toBeLessThan(100);
    expect(warned()).toEqual(['dropped broadcast']);
  });

  test('misses none with the cure', async () => {
    const each = (flaky) => C.flatMap((n) => C.task(() => flaky(n)).pipe(C.retry(1)), { maxPublishers: 1 });
    expect([await save((rows, flaky) => rows.pipe(each(flaky))), warned()]).toEqual([range(100), []]);
  });
});

describe('a broadcast that waits', () => {
  const rowsFor = (subscribers, size = 4) => C.publisher(range(100)).pipe(C.broadcast({ subscribers, size }));
  const zipped = (rows) => watch(C.zip(rows, rows.pipe(C.filter((n) => n % 10 === 0))), 1, 1);
  beforeEach(() => jest.useFakeTimers());

  test.each([
    ['for a branch that waits for it', () => zipped(rowsFor(2)), /raise size/],
    ['for a subscriber that has left', (rows = rowsFor(2)) => (watch(rows).cancel(), watch(rows)), /1 more/],
    ['for a prefix(0)', (rows = rowsFor(2)) => (watch(rows.pipe(C.prefix(0))), watch(rows)), /1 more/],
  ])('%s says so once, unless it has finished', (_, start, cure) => {
    const subscriber = start();
    jest.advanceTimersByTime(9000);
    expect(warnings).toEqual([]);
    jest.advanceTimersByTime(60_000);
    expect([subscriber.completion, warnings[0].message]).toEqual([undefined, expect.stringMatching(cure)]);
    expect([warned(), jest.getTimerCount()]).toEqual([['stalled broadcast'], 0]);
  });

  test('finishes with the cure', () => expect(zipped(rowsFor(2, 100)).completion).toEqual(finished));

  test('says nothing while values move, or while nobody wants one', () => {
    const rows = rowsFor(2);
    const [slow] = [watch(rows, 0), watch(rows)];
    watch(rowsFor(1), 0);
    for (let i = 0; i < 20; i++) {
      jest.advanceTimersByTime(5000);
      slow.request(1);
    }
    expect([slow.values, warned()]).toEqual([range(20), []]);
  });
});
