import * as rx from 'rxjs';
import * as C from '../../src';
import { TestScheduler } from '../../src/testing';
import { ended, range, sleep, watch } from '../support';

// Where RxJS's own tool has a fault, ours must not. Stack overflows are in stack.test.ts, and speed in bench/.

test('an async iterable is read as far as demand, and an idle one is told about a cancel', async () => {
  const iterator = { next: jest.fn(async () => ({ value: 1 })), return: jest.fn() };
  const subscriber = watch(C.publisher({ [Symbol.asyncIterator]: () => iterator }), 2);
  await sleep();
  subscriber.cancel();
  expect([iterator.next.mock.calls.length, iterator.return.mock.calls.length]).toEqual([2, 1]);
});

test('timed collect sends no empty batch, keeps its grid, and keeps a value sent from its handler', () => {
  const scheduler = new TestScheduler();
  const source = new C.PassthroughSubject();
  const batches = [];
  source.pipe(C.collectByTimeOrCount(10, 2, { scheduler })).sink((batch) => {
    batches.push(`${batch} at ${scheduler.now()}`);
    if (batch.at(-1) < 4) source.send(batch.at(-1) + 1);
  });
  scheduler.advance(25);
  source.send(1);
  source.send(2);
  scheduler.advance(100);
  expect(batches).toEqual(['1,2 at 25', '3 at 30', '4 at 40']);
});

test('zip and flatMap do not shift arrays', () => {
  const shift = jest.spyOn(Array.prototype, 'shift');
  const zipped = watch(C.zip(range(1000), range(1000)));
  const flattened = watch(rx.range(0, 1000).pipe(C.flatMap((n) => [n])), 0);
  flattened.request(1000);
  const shifts = shift.mock.calls.length;
  shift.mockRestore();
  expect([zipped.values.length, flattened.values.length, shifts]).toEqual([1000, 1000, 0]);
});

test('a subject loses 80,000 subscribers without searching a list of them', () => {
  const subject = new C.PassthroughSubject();
  let received = 0;
  const cancellables = range(80_000).map(() => subject.sink(() => received++));
  const { indexOf } = Array.prototype;
  let longestSearch = 0;
  Array.prototype.indexOf = function (...args) {
    longestSearch = Math.max(longestSearch, this.length);
    return indexOf.apply(this, args);
  };
  cancellables.slice(0, -1).forEach((cancellable) => cancellable.cancel());
  Array.prototype.indexOf = indexOf;
  subject.send();
  expect(received).toBe(1);
  expect(longestSearch).toBeLessThan(10);
});

test('a send from inside a subscriber leaves no one with a stale last value', () => {
  const level = new C.CurrentValueSubject(0);
  level.sink((n) => n > 10 && level.send(10));
  const later = watch(level);
  level.send(99);
  expect([later.values, level.value]).toEqual([[0, 99, 10], 10]);
});

test('receiveOn a DispatchQueue does not start a timer for each value', async () => {
  jest.useFakeTimers();
  const subscriber = watch(C.publisher(range(1000)).pipe(C.receiveOn(new C.DispatchQueue('q'))));
  expect(jest.getTimerCount()).toBe(1);
  jest.runAllTimers();
  expect(subscriber.values).toEqual(range(1000));
});

test('share does not run a finished source again', async () => {
  const create = jest.fn(async () => 1);
  const shared = C.deferred(create).pipe(C.share());
  expect([(await ended(shared)).values, (await ended(shared)).values]).toEqual([[1], []]);
  expect(create).toHaveBeenCalledTimes(1);
});
