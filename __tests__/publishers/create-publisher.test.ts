import { createPublisher, DemandExceededError, filter } from '../../src';
import { boom, ended, explode, failed, finished, reported, watch } from '../support';

const subscription = () => ({ request: jest.fn(), cancel: jest.fn() });

function handMade(initial, each, ...operators) {
  const upstream = subscription();
  let downstream;
  const source = createPublisher((given) => (downstream = given).receiveSubscription(upstream));
  const subscriber = watch(source.pipe(...operators), initial, each);
  return { upstream, downstream, subscriber };
}

test('requests arrive through request, and demand made during a delivery is returned', () => {
  const { upstream, downstream, subscriber } = handMade(
    1,
    2,
    filter((n) => n > 0),
  );
  expect([downstream.receive(0), downstream.receive(1)]).toEqual([1, 2]);
  subscriber.request(4);
  expect(upstream.request.mock.calls).toEqual([[1], [4]]);
});

test('sending more than was requested fails the stream and cancels', () => {
  const { upstream, downstream, subscriber } = handMade(1);
  [1, 2, 3].forEach((n) => downstream.receive(n));
  expect(subscriber).toMatchObject({ values: [1], completion: failed(expect.any(DemandExceededError)) });
  expect(upstream.cancel).toHaveBeenCalledTimes(1);
});

test('nothing follows a completion, and no cancel either', () => {
  const { upstream, downstream, subscriber } = handMade(5);
  downstream.receiveCompletion(finished);
  downstream.receive(1);
  downstream.receiveCompletion(failed(boom));
  expect(subscriber).toMatchObject({ values: [], completion: finished });
  expect(upstream.cancel).not.toHaveBeenCalled();
});

test('a second subscription is cancelled', () => {
  const second = subscription();
  handMade(1).downstream.receiveSubscription(second);
  expect([second.request.mock.calls, second.cancel.mock.calls]).toEqual([[], [[]]]);
});

test('a subscription that comes after the cancel is cancelled', () => {
  const late = subscription();
  let downstream;
  watch(createPublisher((given) => (downstream = given))).cancel();
  downstream.receiveSubscription(late);
  expect([late.request.mock.calls, late.cancel.mock.calls]).toEqual([[], [[]]]);
});

test('an async function that rejects fails the stream', async () => {
  expect((await ended(createPublisher(async () => explode()))).completion).toEqual(failed(boom));
});

test('a throw from cancel is reported', async () => {
  watch(createPublisher((subscriber) => subscriber.receiveSubscription({ request() {}, cancel: explode }))).cancel();
  expect(await reported()).toEqual([boom]);
});

test('a malformed subscription or completion is named', () => {
  const { downstream } = handMade(1);
  expect(() => downstream.receiveSubscription({})).toThrow(/^receiveSubscription: subscription/);
  expect(() => downstream.receiveCompletion('finished')).toThrow(/^receiveCompletion: completion/);
});
