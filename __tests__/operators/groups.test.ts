import * as rx from 'rxjs';
import { flatMap, publisher, through } from '../../src';
import { finished, naturals, range, watch } from '../support';

const gathered = (maxPublishers) => flatMap((group) => group.pipe(rx.toArray()), { maxPublishers });
const parity = rx.groupBy((n) => n % 2);
const CURE = /flatMap\(f, \{ maxPublishers, key \}\)/;

test.each([
  [
    'groupBy',
    [parity],
    2,
    [
      [0, 2, 4],
      [1, 3],
    ],
  ],
  [
    'groups that are piped',
    [parity, rx.map((group) => group.pipe(rx.map((n) => -n - 1)))],
    2,
    [
      [-1, -3, -5],
      [-2, -4],
    ],
  ],
  ['windowCount', [rx.windowCount(2)], 1, [[0, 1], [2, 3], [4]]],
  ['window', [rx.window(rx.NEVER)], 1, [range(5)]],
])('%s delivers everything', (_, stages, slots, expected) => {
  for (const demand of [[Infinity], [1, 1]]) {
    const { values, completion } = watch(publisher(range(5)).pipe(through(...stages), gathered(slots)), ...demand);
    expect([values, completion]).toEqual([expected, finished]);
  }
});

test('a group keeps its key', () => {
  expect(watch(publisher(range(5)).pipe(through(parity))).values.map(({ key }) => key)).toEqual([0, 1]);
});

test('windows are still paced', () => {
  const source = naturals();
  const { values } = watch(publisher(source).pipe(through(rx.windowCount(3)), gathered(1)), 1);
  expect([values, source.read]).toEqual([[[0, 1, 2]], 6]);
});

test.each([
  ['more groups than slots', through(parity)],
  ['overlapping windows', through(rx.windowCount(3, 1))],
  ['a stock groupBy outside through', parity],
])('%s fails with the cure, even on an endless source', (_, stage) => {
  expect(watch(publisher(naturals()).pipe(stage, gathered(1))).completion.error.message).toMatch(CURE);
});

test('a group that is subscribed to after it has sent fails with the cure', () => {
  const [late] = watch(publisher(range(5)).pipe(through(parity)), 1).values;
  expect(watch(publisher(late)).completion.error.message).toMatch(CURE);
});

test('other Observables go through untouched, and unsubscribed', () => {
  const subscribe = jest.fn();
  const others = [new rx.Observable(subscribe), new rx.Subject(), new rx.BehaviorSubject(1).asObservable()];
  const { values } = watch(publisher(others).pipe(through(rx.tap(() => {}))), 3);
  expect([values.map((value, i) => value === others[i]), subscribe.mock.calls]).toEqual([[true, true, true], []]);
});

test('the cure names perKey', () => {
  const { completion } = watch(publisher(range(5)).pipe(through(parity), gathered(1)));
  expect(completion.error.message).toContain('perKey(keyOf, pipeline)');
});
