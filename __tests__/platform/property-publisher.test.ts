import { propertyPublisher } from '../../src';
import { watch } from '../support';

class Dial {
  #level = 1;
  get level() {
    return this.#level;
  }
  set level(value) {
    this.#level = Math.min(value, 10);
  }
}

test('it publishes the current value, then each write after it happens', () => {
  const [object, seen] = [{ n: 1 }, []];
  propertyPublisher(object, 'n').sink((n) => seen.push([n, object.n]));
  object.n = 2;
  object.n = 2;
  expect([seen, JSON.stringify(object)]).toEqual([
    [
      [1, 1],
      [2, 2],
      [2, 2],
    ],
    '{"n":2}',
  ]);
});

test('subscribers have their own demand, and the last to leave restores the field', () => {
  const object = { n: 1 };
  const [first, second] = [
    watch(propertyPublisher(object, 'n'), 1),
    watch(propertyPublisher(object, 'n', { initial: false })),
  ];
  object.n = 2;
  object.n = 3;
  first.request(1);
  first.cancel();
  object.n = 4;
  second.cancel();
  expect([first.values, second.values]).toEqual([
    [1, 3],
    [2, 3, 4],
  ]);
  expect(Object.getOwnPropertyDescriptor(object, 'n')).toEqual({
    value: 4,
    writable: true,
    enumerable: true,
    configurable: true,
  });
});

test("a class's accessor still runs, and is left as it was", () => {
  const dial = new Dial();
  const subscriber = watch(propertyPublisher(dial, 'level'));
  dial.level = 99;
  subscriber.cancel();
  expect([subscriber.values, dial.level, Reflect.ownKeys(dial)]).toEqual([[1, 10], 10, []]);
});

test('an own accessor is restored', () => {
  const object = {
    get n() {
      return this.stored;
    },
    set n(value) {
      this.stored = value;
    },
  };
  const before = Object.getOwnPropertyDescriptor(object, 'n');
  watch(propertyPublisher(object, 'n')).cancel();
  expect(Object.getOwnPropertyDescriptor(object, 'n')).toEqual(before);
});

test('an inherited field becomes an own one only when it is written', () => {
  const object = Object.create({ a: 1, b: 1 });
  const subscribers = ['a', 'b'].map((key) => watch(propertyPublisher(object, key)));
  object.b = 2;
  subscribers.forEach((subscriber) => subscriber.cancel());
  expect({ ...object }).toEqual({ b: 2 });
});

test('an index works, and a property that was deleted stays deleted', () => {
  const list = ['a'];
  const subscriber = watch(propertyPublisher(list, 0));
  list[0] = 'b';
  list.pop();
  subscriber.cancel();
  expect([subscriber.values, list]).toEqual([['a', 'b'], []]);
});

test.each([
  ['the object is frozen or sealed', Object.freeze({ level: 1 })],
  ['the object is frozen or sealed', Object.freeze(new Dial())],
  ['the property cannot be redefined', Object.defineProperty({}, 'level', { value: 1, writable: true })],
  [
    'the property is read-only',
    {
      get level() {
        return 1;
      },
    },
  ],
  ['the object has no such property', {}],
])('it says that %s', (reason, object) => {
  expect(() => propertyPublisher(object, 'level')).toThrow(
    `propertyPublisher: key 'level' cannot be observed, because ${reason}`,
  );
});

describe('an object that inherits the property', () => {
  test('writes to itself alone', () => {
    const defaults = { volume: 3 };
    const { values } = watch(propertyPublisher(defaults, 'volume'));
    const mine = Object.create(defaults);
    mine.volume = 9;
    expect([defaults.volume, { ...mine }, values]).toEqual([3, { volume: 9 }, [3]]);
  });

  test('can be observed as well, and follows its prototype until it is written', () => {
    const defaults = { volume: 3 };
    const mine = Object.create(defaults);
    const [shared, own] = [defaults, mine].map((object) => watch(propertyPublisher(object, 'volume')));
    defaults.volume = 4;
    expect(mine.volume).toBe(4);
    mine.volume = 8;
    mine.volume = 9;
    [own, shared].forEach((subscriber) => subscriber.cancel());
    expect([shared.values, own.values, defaults, { ...mine }]).toEqual([
      [3, 4],
      [3, 8, 9],
      { volume: 4 },
      { volume: 9 },
    ]);
  });
});
