import { handleEvents, just, publisher } from '../../../src';
import { TestPublisher } from '../../../src/testing';
import { finished, watch } from '../../support';

test('handleEvents hears a cancel only before the end', () => {
  const receiveCancel = jest.fn();
  watch(just(1).pipe(handleEvents({ receiveCancel }))).cancel();
  expect(receiveCancel).not.toHaveBeenCalled();
  watch(just(1).pipe(handleEvents({ receiveCancel })), 0).cancel();
  expect(receiveCancel).toHaveBeenCalledTimes(1);
});

test("handleEvents' subscription can request without overrunning the subscriber, and can cancel", () => {
  const subscriber = watch(publisher([1, 2]).pipe(handleEvents({ receiveSubscription: (s) => s.request(9) })), 1);
  expect(subscriber.values).toEqual([1]);
  subscriber.request(1);
  expect(subscriber).toMatchObject({ values: [1, 2], completion: finished });

  const source = new TestPublisher();
  let subscription;
  watch(source.pipe(handleEvents({ receiveSubscription: (s) => (subscription = s) })));
  subscription.cancel();
  expect(source.cancelCount).toBe(1);
});
