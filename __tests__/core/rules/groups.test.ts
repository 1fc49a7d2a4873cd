import * as rx from 'rxjs';
import { flatMap, map, publisher, through } from '../../../src';
import { finished, naturals, range, warned, watch } from '../../support';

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

const inTurn = flatMap((inner) => inner, { maxPublishers: 1 });
const ENTRANCES = {
  publisher: (values, stage) => publisher(rx.from(values).pipe(stage)),
  through: (values, stage) => publisher(values).pipe(through(stage)),
};

describe.each(Object.entries(ENTRANCES))('by way of %s', (_, enter) => {
  test("inners that are made from the user's own subject wait their turn", () => {
    const clicks = new rx.Subject();
    const subscriber = watch(
      enter(
        range(3),
        rx.map(() => clicks.pipe(rx.take(1))),
      ).pipe(inTurn),
    );
    for (const click of 'abc') clicks.next(click);
    expect(subscriber).toMatchObject({ values: ['a', 'b', 'c'], completion: finished });
  });

  test('groups whose connector replays lose nothing, and give no warning', () => {
    const grouped = rx.groupBy((n) => n % 2, { connector: () => new rx.ReplaySubject() });
    expect(watch(enter(range(5), grouped).pipe(inTurn))).toMatchObject({
      values: [0, 2, 4, 1, 3],
      completion: finished,
    });
    expect(warned()).toEqual([]);
  });

  test('groups that nobody subscribes to fail nothing', () => {
    const keys = watch(
      enter(
        range(9),
        rx.groupBy((n) => n % 3),
      ).pipe(map(({ key }) => key)),
      0,
    );
    keys.request(9);
    expect(keys).toMatchObject({ values: [0, 1, 2], completion: finished });
  });

  test('an Observable that merely has a key is subscribed to once', () => {
    const start = jest.fn((subscriber) => rx.of(1).subscribe(subscriber));
    const keyed = rx.map((key) => Object.assign(new rx.Observable(start), { key }));
    const subscriber = watch(enter(range(3), keyed).pipe(inTurn), 0);
    subscriber.request(9);
    expect([subscriber.values, start.mock.calls.length]).toEqual([[1, 1, 1], 3]);
  });
});

test('stock windows outside through, which may be anything, give a warning', () => {
  const { completion } = watch(publisher(rx.range(9).pipe(rx.windowCount(3, 1))).pipe(inTurn));
  expect([completion, warned()[0]]).toEqual([finished, 'dropped publisher']);
});

test("through does not read on for the user's own subject", () => {
  const [source, clicks] = [naturals(), new rx.Subject()];
  watch(publisher(source).pipe(through(rx.map(() => clicks.asObservable())), inTurn));
  expect(source.read).toBe(2);
});
