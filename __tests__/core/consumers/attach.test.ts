import { Demand, just, publisher } from '../../../src';
import { TestPublisher } from '../../../src/testing';
import { explode, finished, reported, watch } from '../../support';

describe('a Combine subscriber', () => {
  test.each([-1, 1.5, NaN])('cannot request %d', (demand) => {
    expect(() => watch(new TestPublisher(), 0).request(demand)).toThrow(RangeError);
    expect(() => Demand.max(demand)).toThrow(/^Demand.max: count/);
  });

  test('has a bad returned demand reported', async () => {
    const subscriber = { receiveSubscription: (s) => s.request(1), receive: () => 'more', receiveCompletion() {} };
    just(1).subscribe(subscriber);
    expect(await reported()).toMatchObject([{ message: expect.stringMatching(/^receive: demand/) }]);
  });

  test('is told which of its methods is missing', () => {
    expect(() => just(1).subscribe({ receive() {} })).toThrow(/^subscribe: receiveSubscription/);
  });

  test('that cancels at once never starts the source', () => {
    const source = new TestPublisher();
    source.subscribe({ receiveSubscription: (s) => s.cancel(), receive: explode, receiveCompletion: explode });
    expect(source.subscriptionCount).toBe(0);
  });

  test('request(0) does nothing', () => {
    const source = new TestPublisher();
    watch(source, Demand.none).request(0);
    expect(source.requests).toEqual([]);
  });
});

test("a subject of the user's own gets every value and the completion", () => {
  const subject = { send: jest.fn(), sendCompletion: jest.fn() };
  publisher([1, 2]).subscribe(subject);
  expect([subject.send.mock.calls, subject.sendCompletion.mock.calls]).toEqual([[[1], [2]], [[finished]]]);
});
