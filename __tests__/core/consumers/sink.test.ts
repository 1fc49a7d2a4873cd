import { getEventListeners } from 'node:events';
import { Completion, fail, just, map, publisher, record } from '../../../src';
import { TestPublisher } from '../../../src/testing';
import { boom, explode, failed, finished, naturals, reported } from '../../support';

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
