import * as C from '../../src';
import { finished, range, warned } from '../support';
import { node } from '../support/processes';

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

test('an end from a subscriber comes after the values that were sent before it', () => {
  const [subject, heard] = [new C.PassthroughSubject(), []];
  subject.sink((n) => {
    if (n !== 1) return;
    subject.send(2);
    subject.sendCompletion(finished);
    subject.send(3);
  });
  subject.sink({ receiveValue: (n) => heard.push(n), receiveCompletion: (end) => heard.push(end) });
  subject.send(1);
  expect(heard).toEqual([1, 2, finished]);
});
