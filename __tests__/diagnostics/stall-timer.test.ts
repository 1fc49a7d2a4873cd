import { Subscription } from 'rxjs';
import { stallTimer } from '../../src/diagnostics/stall-timer';

function start() {
  jest.useFakeTimers();
  const dog = { owner: new Subscription(), isWaiting: true, speak: jest.fn() };
  const touch = stallTimer(dog.owner, () => dog.isWaiting, dog.speak);
  touch();
  return Object.assign(dog, { touch });
}

test('it speaks once, when nothing has moved for ten seconds', () => {
  const { touch, speak } = start();
  jest.advanceTimersByTime(9500);
  touch();
  jest.advanceTimersByTime(10_000);
  expect(speak).not.toHaveBeenCalled();
  jest.advanceTimersByTime(1000);
  touch();
  expect([speak.mock.calls.length, jest.getTimerCount()]).toEqual([1, 0]);
});

test('it leaves no timer or listener once the wait is over, and watches the next', () => {
  const listeners = process.listenerCount('beforeExit');
  const dog = start();
  dog.isWaiting = false;
  jest.advanceTimersByTime(1000);
  expect([jest.getTimerCount(), process.listenerCount('beforeExit')]).toEqual([0, listeners]);
  dog.touch();
  expect(jest.getTimerCount()).toBe(1);
  dog.owner.unsubscribe();
  dog.touch();
  expect([jest.getTimerCount(), dog.speak.mock.calls]).toEqual([0, []]);
});

test('it speaks as the process runs out of work', () => {
  const { speak } = start();
  process.emit('beforeExit', 0);
  expect(speak).toHaveBeenCalledTimes(1);
});
