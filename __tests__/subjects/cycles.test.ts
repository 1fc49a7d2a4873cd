import * as C from '../../src';
import { failed, reported, warned, warnings, watch } from '../support';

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
