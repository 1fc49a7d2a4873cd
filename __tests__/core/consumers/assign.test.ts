import { CurrentValueSubject, Future, just, PassthroughSubject, Published } from '../../../src';
import { TestPublisher } from '../../../src/testing';
import { collectGarbage, until } from '../../support';

describe('assign', () => {
  test('writes each value to a key or a Published, until it is cancelled', () => {
    const [subject, label, published] = [new PassthroughSubject(), { text: '' }, new Published('')];
    const cancellable = subject.assign(label, 'text');
    subject.assign(published);
    subject.send('one');
    cancellable.cancel();
    subject.send('two');
    expect([label.text, published.value]).toEqual(['one', 'two']);
  });

  test.each([true, false])('with weak: %s, the target can be collected or not', async (weak) => {
    const source = new TestPublisher();
    const target = new WeakRef({ n: 0 });
    source.assign(target.deref(), 'n', { weak });
    source.send(1);
    expect(target.deref().n).toBe(1);
    await collectGarbage();
    source.send(2);
    expect([target.deref()?.n, source.cancelCount]).toEqual(weak ? [undefined, 1] : [2, 0]);
  });

  test('with weak, a silent source is cancelled too', async () => {
    const source = new TestPublisher();
    source.assign({ n: 0 }, 'n', { weak: true });
    await collectGarbage();
    await until(() => source.cancelCount > 0);
    expect(source.demands).toEqual([]);
  });

  test('refuses a missing target or key', () => {
    expect(() => just(1).assign(null, 'n')).toThrow(/^assign: target/);
    expect(() => just(1).assign({})).toThrow(/^assign: key/);
  });
});

test.each([Published, CurrentValueSubject])('assign writes the value of a field that is a %p', (Holder) => {
  const [field, other] = [new Holder(''), new Holder('other')];
  const model = { name: field };
  just('Ada').assign(model, 'name');
  expect([model.name === field, field.value]).toEqual([true, 'Ada']);
  just(other).assign(model, 'name');
  expect(model.name).toBe(other);
});

test('assign replaces a field whose value cannot be written', () => {
  const model = { request: new Future((resolve) => resolve(1)) };
  just(null).assign(model, 'request');
  expect(model.request).toBeNull();
});
