import * as C from '../../src';
import { failed, range, reported, warned, warnings, watch } from '../support';
import { node } from '../support/processes';

const CYCLE = /by its own subscribers \d+ times in a row/;

describe('a subscriber that writes a copy of the old value', () => {
  function resetPageOn(key, state) {
    const reset = () => (state.value = { ...state.value, page: 1, tags: [...state.value.tags] });
    state
      .pipe(
        C.map((each) => each[key]),
        C.removeDuplicates(),
        C.dropFirst(),
      )
      .sink(reset);
  }
  const before = { query: 'a', sort: 'up', page: 3, tags: ['new'] };

  test.each([[['query']], [['query', 'sort']]])('of a Published ends, with the change of %p stored', (keys) => {
    const state = new C.Published(before);
    keys.forEach((key) => resetPageOn(key, state));
    let latest;
    state.sink((value) => (latest = value));
    for (const text of ['b', 'c']) {
      const next = { ...before, query: text, sort: text };
      state.value = next;
      expect([state.value, latest]).toEqual([next, next]);
      expect(warnings[0].message).toMatch(/\.value, which is still the old one/);
      expect(warned()).toEqual(['misuse Published']);
    }
  });

  test('of a CurrentValueSubject settles', () => {
    const state = new C.CurrentValueSubject(before);
    resetPageOn('query', state);
    state.value = { ...before, query: 'b' };
    expect([state.value, warned()]).toEqual([{ ...before, query: 'b', page: 1 }, []]);
  });

  test('may undo a change, or go on for long while it gets somewhere', () => {
    const state = new C.Published({ n: 0 });
    state.sink(({ n }) => {
      if (n < 0) state.value = { ...state.value };
      else if (n > 0 && n < 5000) state.value = { n: state.value.n + 1 };
    });
    state.value = { n: -1 };
    expect(state.value).toEqual({ n: 0 });
    state.value = { n: 1 };
    expect([state.value.n, warned()]).toEqual([5000, []]);
  });
});

test('a subscriber may write the same states again and again, for as long as it has work', () => {
  const status = new C.Published({ isBusy: true });
  let jobs = 5000;
  status.sink(({ isBusy }) => {
    if (isBusy || jobs === 0) return;
    jobs--;
    status.value = { isBusy: true };
    status.value = { isBusy: false };
  });
  status.value = { isBusy: false };
  expect([jobs, warned()]).toEqual([0, []]);
});

describe.each([
  ['PassthroughSubject', () => new C.PassthroughSubject()],
  ['CurrentValueSubject', () => new C.CurrentValueSubject(0)],
  ['ReplaySubject', () => new C.ReplaySubject(1)],
  ['Published', () => new C.Published(0)],
])('an endless cycle through a %s', (name, create) => {
  const send = (subject, value) => (subject.send ? subject.send(value) : (subject.value = value));

  test('throws at the send that began it, and leaves the subject usable', () => {
    const subject = create();
    const echo = subject.sink((n) => n > 0 && send(subject, n + 1));
    expect(() => send(subject, 1)).toThrow(CYCLE);
    echo.cancel();
    const { values } = watch(subject);
    send(subject, 'again');
    expect(values.at(-1)).toBe('again');
  });

  if (name === 'PassthroughSubject') return;
  test('that begins with the first value fails that subscriber', () => {
    const subject = create();
    send(subject, 1);
    const receiveCompletion = jest.fn();
    subject.sink({ receiveValue: (n) => send(subject, n), receiveCompletion });
    expect(receiveCompletion.mock.calls).toMatchObject([[failed({ message: expect.stringMatching(CYCLE) })]]);
  });
});

test('two properties that are assigned to each other end with an error', async () => {
  const [a, b] = [new C.Published(1), new C.Published(2)];
  a.assign(b);
  b.assign(a);
  expect(await reported()).toMatchObject([{ message: expect.stringMatching(CYCLE) }]);
});

test('a cycle through combineLatest, or through an observed property, ends with an error', async () => {
  const [a, b, box] = [new C.Published(1), new C.Published(2), { n: 0 }];
  C.combineLatest(a, b).sink(([x, y]) => (a.value = x + y));
  C.propertyPublisher(box, 'n').assign(box, 'n');
  expect(await reported()).toMatchObject(Array(2).fill({ message: expect.stringMatching(CYCLE) }));
});

test('a cycle through merge that another input begins ends with an error', async () => {
  const [taps, refresh] = [new C.PassthroughSubject(), new C.PassthroughSubject()];
  C.merge(taps, refresh).sink(refresh.send);
  taps.send();
  expect(await reported()).toMatchObject([{ message: expect.stringMatching(CYCLE) }]);
});

test('one delivery may send more values than a cycle has turns', () => {
  const subject = new C.PassthroughSubject();
  let heard = 0;
  subject.sink(() => {
    if (heard++ === 0) for (let n = 0; n < 1_100_000; n++) subject.send(n);
  });
  subject.send(0);
  expect(heard).toBe(1_100_001);
});

test('a subscriber that answers each value, and requests the next one later, may go on for ever', () => {
  const subject = new C.CurrentValueSubject(0);
  let subscription;
  subject.subscribe({
    receiveSubscription: (given) => (subscription = given),
    receive: (n) => subject.send(n + 1),
    receiveCompletion() {},
  });
  for (let n = 0; n < 1_100_000; n++) subscription.request(1);
  expect(subject.value).toBe(1_100_000);
});

test.each([300, 50_000])('a Published works through %p jobs with copies of its old value', (count) => {
  const state = new C.Published({ status: 'off', user: 'Ada' });
  const [jobs, done] = [range(count), []];
  state.sink(({ status }) => {
    if (status === 'busy') {
      done.push(jobs[done.length]);
      state.value = { ...state.value, status: 'idle' };
    } else if (status === 'idle' && done.length < count) {
      state.value = { ...state.value, status: 'busy' };
    }
  });
  state.value = { ...state.value, status: 'idle' };
  expect([done, state.value, warned()]).toEqual([jobs, { status: 'idle', user: 'Ada' }, []]);
});

/** Each gives `visit` the value 1, and a function to send more. The first queues in its hub, and the rest in an outlet. */
const LOOPS = {
  'a PassthroughSubject': (C, visit, fail) => {
    const subject = new C.PassthroughSubject();
    subject.sink((n) => visit(n, subject.send));
    try {
      subject.send(1);
    } catch (error) {
      fail(error);
    }
  },
  'the first value of a CurrentValueSubject': (C, visit, fail) => {
    const subject = new C.CurrentValueSubject(1);
    subject.subscribe({ next: (n) => visit(n, subject.send), error: fail });
  },
  merge: (C, visit, fail) => {
    const [roots, children] = [new C.PassthroughSubject(), new C.PassthroughSubject()];
    C.merge(roots, children).subscribe({ next: (n) => visit(n, children.send), error: fail });
    roots.send(1);
  },
};

describe.each(Object.entries(LOOPS))('through %s', (_, start) => {
  test('a tree of 2.2 million nodes is walked to its end, in order', () => {
    const NODES = 2_200_000;
    const fail = jest.fn();
    let inOrder = 0;
    const visit = (n, send) => {
      if (n === inOrder + 1) inOrder++;
      if (2 * n <= NODES) send(2 * n);
      if (2 * n < NODES) send(2 * n + 1);
    };
    start(C, visit, fail);
    expect([inOrder, fail.mock.calls]).toEqual([NODES, []]);
  });

  test('the limit counts depth, however many values are at each', () => {
    const fail = jest.fn();
    let deepest = 0;
    const visit = (depth, send) => {
      deepest = depth;
      send(depth + 1);
      if (depth === 1) send(depth + 1);
    };
    start(C, visit, fail);
    expect(fail.mock.calls).toEqual([[expect.any(RangeError)]]);
    expect(deepest).toBeGreaterThan(2 ** 20);
    expect(deepest).toBeLessThan(2 ** 20 + 5);
  });

  test('a cycle that branches ends before it runs out of memory', async () => {
    const visit = (n, send) => {
      for (let branch = 0; branch < 100; branch++) send(n + 1);
    };
    const script = `(${start})(require('rx-combine'), ${visit}, (error) => console.log(String(error)));`;
    const { stdout, code } = await node(['--max-old-space-size=512', '-e', script]);
    expect([code, stdout]).toEqual([0, expect.stringMatching(/^RangeError: .* until 8000000 were queued/)]);
  });
});
