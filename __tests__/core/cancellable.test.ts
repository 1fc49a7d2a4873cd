import { Subscription } from 'rxjs';
import { AnyCancellable, CancellableSet, CurrentValueSubject, just, PassthroughSubject } from '../../src';
import { explode, finished, reported } from '../support';

test('an AnyCancellable cancels once, by any of its names', () => {
  for (const name of ['cancel', 'unsubscribe', Symbol.dispose]) {
    const onCancel = jest.fn();
    const cancellable = new AnyCancellable(onCancel);
    cancellable[name]();
    expect(onCancel).toHaveBeenCalledTimes(1);
    cancellable.cancel();
    expect(onCancel).toHaveBeenCalledTimes(1);
  }
});

test('using cancels at the end of its scope', () => {
  const onCancel = jest.fn();
  {
    using one = new AnyCancellable(onCancel);
    using set = new CancellableSet();
    set.add(new AnyCancellable(onCancel));
    expect([one.closed, set.size]).toEqual([false, 1]);
  }
  expect(onCancel).toHaveBeenCalledTimes(2);
});

test.each([CancellableSet, Set])('an entry that has finished or been cancelled leaves a %p', (Kind) => {
  const [set, subject] = [new Kind(), new PassthroughSubject()];
  just(1)
    .sink(() => {})
    .store(set);
  subject.sink(() => {}).store(set);
  subject
    .sink(() => {})
    .store(set)
    .cancel();
  expect(set.size).toBe(1);
  subject.sendCompletion(finished);
  expect(set.size).toBe(0);
});

test('store takes an RxJS Subscription', () => {
  const parent = new Subscription();
  const cancellable = new AnyCancellable().store(parent);
  parent.unsubscribe();
  expect(cancellable.closed).toBe(true);
});

test('a CancellableSet cancels the rest when one throws, and stays usable', async () => {
  const set = new CancellableSet();
  new AnyCancellable(explode).store(set);
  const second = new AnyCancellable().store(set);
  set.cancel();
  expect([second.closed, set.size, await reported()]).toMatchObject([
    true,
    0,
    [{ message: expect.stringContaining('boom') }],
  ]);
  expect([new AnyCancellable().store(set).closed, set.size]).toEqual([false, 1]);
});

test('bad arguments are named', () => {
  expect(() => new AnyCancellable(1)).toThrow(/^AnyCancellable: onCancel/);
  expect(() => new AnyCancellable().store({})).toThrow(/^store: set/);
});

test('store takes an array, which can be cancelled in a loop, and a set has removeAll', () => {
  const [array, set, onCancel] = [[], new CancellableSet(), jest.fn()];
  for (const into of [array, array, set]) new AnyCancellable(onCancel).store(into);
  just(1)
    .sink(() => {})
    .store(array);
  array.forEach((each) => each.cancel());
  set.removeAll();
  expect([onCancel.mock.calls.length, array.length, set.size]).toEqual([3, 2, 0]);
});

test("a set takes a subscriber's Subscription", () => {
  const [set, subject, receive] = [new CancellableSet(), new CurrentValueSubject(1), jest.fn()];
  const receiveSubscription = (subscription) => (set.add(subscription), subscription.request(5));
  subject.subscribe({ receiveSubscription, receive, receiveCompletion() {} });
  set.cancel();
  subject.send(2);
  expect([receive.mock.calls, set.size]).toEqual([[[1]], 0]);
  expect(() => set.add({})).toThrow(/^add: cancellable must be a Cancellable/);
});
