import * as rx from 'rxjs';
import { CurrentValueSubject, multicast, PassthroughSubject, Publisher, record, ReplaySubject } from '../../../src';
import { TestPublisher } from '../../../src/testing';
import { boom, explode, failed, watch } from '../../support';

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

class OwnSubject extends Publisher {
  constructor(inner = new ReplaySubject(9)) {
    super(inner);
    Object.assign(this, { send: inner.send, sendCompletion: inner.sendCompletion });
  }
}

test.each([
  ["one of the user's own", () => new OwnSubject()],
  ["RxJS's", () => new rx.ReplaySubject()],
])('multicast takes a subject that is %s', (_, create) => {
  const shared = record([1, 2], failed(boom)).pipe(multicast(create()));
  const early = watch(shared, 1);
  shared.connect();
  early.request(1);
  for (const each of [early, watch(shared)]) expect(each).toMatchObject({ values: [1, 2], completion: failed(boom) });
});
