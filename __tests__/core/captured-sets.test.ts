import { Subject, Subscription } from 'rxjs';
import { AnyCancellable, CancellableSet, ObservableObject } from '../../src';
import { TestScheduler } from '../../src/testing';
import { collectGarbage } from '../support';

let owner, ended;
beforeEach(() => ([owner, ended] = [new CancellableSet(), []]));
const work = (name) => new AnyCancellable(() => ended.push(name));
const capturedBy = (parent) => parent.capture(() => new CancellableSet());

test.each([
  ['was cancelled', (set) => set.cancel()],
  ['has seen its work end', (_, entry) => entry.cancel()],
])('an owner lets go of a set that %s', async (_, end) => {
  class Subclass extends CancellableSet {}
  const references = [CancellableSet, Subclass].map((Kind) => {
    const set = owner.capture(() => new Kind());
    end(set, new AnyCancellable().store(set));
    return new WeakRef(set);
  });
  await collectGarbage();
  expect(references.map((each) => each.deref())).toEqual([undefined, undefined]);
});

test("an owner lets go of a model's set of assigns while that is empty", async () => {
  const reference = (() => {
    const model = owner.capture(() => new ObservableObject());
    return new WeakRef(model[Symbol.for('rx-combine.ledger')].assigns);
  })();
  await collectGarbage();
  expect(reference.deref()).toBeUndefined();
});

test('a set that is cancelled and used again still ends with its owner, in its turn', () => {
  const [first, second] = [capturedBy(owner), capturedBy(owner)];
  first.cancel();
  second.add(work('second'));
  first.add(work('first'));
  owner.cancel();
  expect(ended).toEqual(['first', 'second']);
});

test('so does a set that a cancelled set captures', () => {
  const child = capturedBy(owner);
  child.cancel();
  capturedBy(child).add(work('grandchild'));
  owner.cancel();
  expect(ended).toEqual(['grandchild']);
});

test('so does a set that is put to use as the owner is cancelled', () => {
  const [first, second] = [capturedBy(owner), capturedBy(owner)];
  owner.add(new AnyCancellable(() => first.add(new AnyCancellable(() => second.add(work('late'))))));
  owner.cancel();
  expect(ended).toEqual(['late']);
});

test('an owner that has been cancelled has no more claim on a set', () => {
  const child = capturedBy(owner);
  owner.cancel();
  child.add(work('own'));
  owner.cancel();
  expect(ended).toEqual([]);
});

test('a subclass may have any fields, and its own cancel is called even when it is empty', () => {
  class Scope extends CancellableSet {
    sets = 'mine';
    captured = 'mine';
    cancel() {
      ended.push(this.sets);
      super.cancel();
    }
  }
  const scope = owner.capture(() => new Scope());
  capturedBy(scope).add(work('child'));
  scope.cancel();
  owner.cancel();
  expect(ended).toEqual(['mine', 'child', 'mine']);
});

describe('add takes a subscription of RxJS', () => {
  test('and calls off a scheduled job', () => {
    const scheduler = new TestScheduler();
    owner.add(scheduler.schedule(() => ended.push('ran'), 10));
    owner.add({ unsubscribe: () => ended.push('plain') });
    owner.cancel();
    scheduler.advance(10);
    expect(ended).toEqual(['plain']);
  });

  test('which leaves when it ends', () => {
    const subject = new Subject();
    owner.add(subject.subscribe());
    owner.add(Subscription.EMPTY);
    expect(owner.size).toBe(1);
    subject.complete();
    expect(owner.size).toBe(0);
  });

  test('and refuses anything else', () => {
    expect(() => owner.add({})).toThrow(/^add: cancellable must be a Cancellable or a Subscription/);
  });
});
