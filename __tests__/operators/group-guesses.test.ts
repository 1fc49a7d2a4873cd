import * as rx from 'rxjs';
import { flatMap, map, publisher, through } from '../../src';
import { finished, naturals, range, warned, watch } from '../support';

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
