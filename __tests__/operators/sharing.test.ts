import { CurrentValueSubject, multicast, PassthroughSubject, prefix, publisher, share } from '../../src';
import { TestPublisher } from '../../src/testing';
import { boom, explode, naturals, watch } from '../support';

test('share stops an endless synchronous source when its last subscriber leaves', () => {
  const source = naturals();
  expect(watch(publisher(source).pipe(share(), prefix(2))).values).toEqual([0, 1]);
  expect(source).toMatchObject({ read: 2, closed: 1 });
});

test("multicast's factory is called once, at first use", () => {
  const [source, create] = [new TestPublisher(), jest.fn(() => new CurrentValueSubject(0))];
  const shared = source.pipe(multicast(create));
  expect(create).not.toHaveBeenCalled();
  shared.connect();
  source.send(1);
  expect([watch(shared).values, create.mock.calls.length]).toEqual([[1], 1]);
});

test('a connect whose factory throws can be tried again', () => {
  const source = new TestPublisher();
  const shared = source.pipe(multicast(jest.fn(() => new PassthroughSubject()).mockImplementationOnce(explode)));
  expect(() => shared.connect()).toThrow(boom);
  shared.connect();
  expect(source.subscriptionCount).toBe(1);
});
