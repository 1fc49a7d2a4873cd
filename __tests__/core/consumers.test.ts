import { getEventListeners } from 'node:events';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Completion, Demand, fail, just, map, PassthroughSubject, Published, publisher, record } from '../../src';
import { TestPublisher } from '../../src/testing';
import { boom, collectGarbage, explode, failed, finished, naturals, reported, sleep, until, watch } from '../support';

describe('sink', () => {
  test('takes every value, then the completion', () => {
    const events = [];
    const note = (event) => events.push(event);
    record([1, 2], Completion.failure(boom)).sink({ receiveValue: note, receiveCompletion: note });
    just(3).sink({ receiveCompletion: note });
    expect(events).toEqual([1, 2, failed(boom), finished]);
  });

  test('reports a failure that has no handler', async () => {
    fail(boom).sink(() => {});
    fail('second').sink({ receiveValue() {} });
    expect(await reported()).toEqual([boom, 'second']);
  });

  test('reports a throw from its callback, and goes on', async () => {
    const seen = [];
    publisher([1, 2])
      .pipe(map((n) => n))
      .sink((n) => (n === 1 ? explode() : seen.push(n)));
    expect([seen, await reported()]).toEqual([[2], [boom]]);
  });

  test('gives its callback no `this`, so a method that was not bound fails aloud', async () => {
    const model = {
      save(value) {
        this.saved = value;
      },
    };
    just(1).sink(model.save);
    just(2).sink({ receiveValue: model.save });
    expect((await reported()).map(({ name }) => name)).toEqual(['TypeError', 'TypeError']);
  });

  test('a signal stops a synchronous burst', () => {
    const [source, abort] = [naturals(), new AbortController()];
    publisher(source).sink((n) => n === 2 && abort.abort(), { signal: abort.signal });
    expect(source).toMatchObject({ read: 3, closed: 1 });
  });

  test('a signal that has already aborted starts nothing', () => {
    const source = new TestPublisher();
    source.sink({ receiveCompletion: explode, signal: AbortSignal.abort() });
    expect(source.subscriptionCount).toBe(0);
  });

  test('many that share a signal add one listener to it', () => {
    const [abort, source] = [new AbortController(), new TestPublisher()];
    const sinks = Array.from({ length: 50 }, () => source.sink(() => {}, { signal: abort.signal }));
    sinks[0].cancel();
    expect(getEventListeners(abort.signal, 'abort')).toHaveLength(1);
    abort.abort();
    expect([source.cancelCount, getEventListeners(abort.signal, 'abort')]).toEqual([50, []]);
  });

  test('lets go of its signal at the end', () => {
    const { signal } = new AbortController();
    just(1).sink(() => {}, { signal });
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  test.each([
    [[], /^sink: options/],
    [[{ next() {} }], /^sink: options must be \{ receiveValue, receiveCompletion, signal \}, but got \{ next \}/],
    [[{ receiveValue: 1 }], /^sink: receiveValue/],
    [[() => {}, { signal: 'stop' }], /^sink: signal must be an AbortSignal, but got 'stop'/],
  ])('refuses %j', (args, message) => expect(() => just(1).sink(...args)).toThrow(message));
});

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

describe('values', () => {
  test('requests one value for each step, and leaving the loop cancels', async () => {
    const source = naturals();
    for await (const n of publisher(source).values) {
      await sleep();
      expect(source.read).toBe(n + 1);
      if (n === 2) break;
    }
    expect(source).toMatchObject({ read: 3, closed: 1 });
  });

  test('throws a failure once, after the values', async () => {
    const iterator = record([1], failed(boom)).values[Symbol.asyncIterator]();
    expect(await iterator.next()).toEqual({ done: false, value: 1 });
    await expect(iterator.next()).rejects.toBe(boom);
    expect(await iterator[Symbol.asyncIterator]().next()).toEqual({ done: true });
  });

  test('answers overlapping steps in order, and return() ends those that wait', async () => {
    const source = new TestPublisher();
    const iterator = source.values[Symbol.asyncIterator]();
    const steps = [iterator.next(), iterator.next()];
    source.send('a');
    await iterator.return();
    expect([await Promise.all(steps), source.cancelCount]).toEqual([[{ done: false, value: 'a' }, { done: true }], 1]);
  });

  test("is paced by Node's pipeline", async () => {
    const [source, abort] = [naturals(), new AbortController()];
    const stalled = new Writable({ objectMode: true, highWaterMark: 4, write() {} });
    const running = pipeline(publisher(source).values, stalled, { signal: abort.signal });
    await sleep(10);
    expect(source.read).toBe(4);
    abort.abort();
    await expect(running).rejects.toMatchObject({ name: 'AbortError' });
    await until(() => source.closed === 1);
  });
});
