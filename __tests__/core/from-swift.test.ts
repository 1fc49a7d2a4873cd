import * as C from '../../src';
import { boom, failed, finished, naturals, warned, warnings, watch } from '../support';

// What a Swift developer writes first. The types of the same are in types/from-swift.types.ts.

test('compose applies its operators in order, and keeps demand', () => {
  const source = naturals();
  const odd = C.compose(
    C.filter((n) => n % 2),
    C.map(String),
  );
  expect([watch(C.publisher(source).pipe(odd), 2).values, source.read]).toEqual([['1', '3'], 4]);
});

describe('a subclass of Publisher', () => {
  class ReadOnly extends C.Publisher {
    constructor(subject) {
      super(subject);
      this.subject = subject;
    }
    get value() {
      return this.subject.value;
    }
  }

  test('publishes what its source does', () => {
    const subject = new C.CurrentValueSubject(1);
    const wrapper = new ReadOnly(subject);
    const subscriber = watch(wrapper.pipe(C.map((n) => n * 10)), 1);
    [2, 3].forEach(subject.send);
    subscriber.request(1);
    expect([subscriber.values, wrapper.value, 'send' in wrapper]).toEqual([[10, 30], 3, false]);
  });

  test('is told when its source is no publisher, or it has taken the name open', () => {
    class Door extends ReadOnly {
      open() {}
    }
    expect(() => new ReadOnly([1])).toThrow(/^Publisher: source must be a publisher/);
    expect(() => new Door(C.just(1))).toThrow(/^Publisher: open/);
  });
});

test.each([C.PassthroughSubject, C.CurrentValueSubject])(
  "a %p's methods work as callbacks, overridden or not",
  (Subject) => {
    class Doubling extends Subject {
      send(n) {
        super.send(n * 2);
      }
    }
    const [plain, doubling] = [new Subject(), new Doubling()];
    const [first, second] = [watch(plain), watch(doubling)];
    C.just(1)
      .pipe(C.handleEvents({ receiveOutput: plain.send, receiveCompletion: plain.sendCompletion }))
      .sink(doubling.next);
    doubling.error.call(undefined, boom);
    expect([first.values.at(-1), first.completion, second.values.at(-1), second.completion]).toEqual([
      1,
      finished,
      2,
      failed(boom),
    ]);
  },
);

test.each([C.Published, C.CurrentValueSubject])('assign writes the value of a field that is a %p', (Holder) => {
  const [field, other] = [new Holder(''), new Holder('other')];
  const model = { name: field };
  C.just('Ada').assign(model, 'name');
  expect([model.name === field, field.value]).toEqual([true, 'Ada']);
  C.just(other).assign(model, 'name');
  expect(model.name).toBe(other);
});

test('store takes an array, which can be cancelled in a loop, and a set has removeAll', () => {
  const [array, set, onCancel] = [[], new C.CancellableSet(), jest.fn()];
  for (const into of [array, array, set]) new C.AnyCancellable(onCancel).store(into);
  C.just(1)
    .sink(() => {})
    .store(array);
  array.forEach((each) => each.cancel());
  set.removeAll();
  expect([onCancel.mock.calls.length, array.length, set.size]).toEqual([3, 2, 0]);
});

test("a set takes a subscriber's Subscription", () => {
  const [set, subject, receive] = [new C.CancellableSet(), new C.CurrentValueSubject(1), jest.fn()];
  const receiveSubscription = (subscription) => (set.add(subscription), subscription.request(5));
  subject.subscribe({ receiveSubscription, receive, receiveCompletion() {} });
  set.cancel();
  subject.send(2);
  expect([receive.mock.calls, set.size]).toEqual([[[1]], 0]);
  expect(() => set.add({})).toThrow(/^add: cancellable must be a Cancellable/);
});

test('just() publishes one undefined', () => {
  expect(watch(C.just())).toMatchObject({ values: [undefined], completion: finished });
});

test('a lone array of publishers or promises, where a list of inputs is expected, gives a warning', () => {
  const list = [C.just(1), C.just(2)];
  expect([watch(C.merge(list)).values, warnings[0].message]).toEqual([list, expect.stringContaining('...inputs')]);
  C.mergeWith([Promise.resolve(1)]);
  C.zipWith(list, () => {});
  expect(warned()).toEqual(['misuse merge', 'misuse mergeWith', 'misuse zipWith']);
  [C.merge([1, 2]), C.merge([]), C.merge(...list), C.merge(C.publisher(list)), C.mergeMany(list)].forEach((each) =>
    watch(each),
  );
  expect(warned()).toEqual([]);
});

test('assign replaces a field whose value cannot be written', () => {
  const model = { request: new C.Future((resolve) => resolve(1)) };
  C.just(null).assign(model, 'request');
  expect(model.request).toBeNull();
});
