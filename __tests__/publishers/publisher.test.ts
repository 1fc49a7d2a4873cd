import { Readable } from 'node:stream';
import * as rx from 'rxjs';
import { BufferOverflowError, just, publisher, through } from '../../src';
import { TestSubscriber } from '../../src/testing';
import { boom, ended, explode, failed, finished, naturals, reported, sleep, until, watch } from '../support';

describe('a sequence', () => {
  test('an array finishes with its last value, and an iterator at the next request', () => {
    expect(watch(publisher([1, 2]), 2).completion).toEqual(finished);
    const subscriber = watch(publisher(new Set([1, 2])), 2);
    expect(subscriber.completion).toBeUndefined();
    subscriber.request(1);
    expect(subscriber).toMatchObject({ values: [1, 2], completion: finished });
  });

  test('an iterator that throws fails the stream, and is not closed again', () => {
    const iterator = { next: explode, return: jest.fn() };
    expect(watch(publisher({ [Symbol.iterator]: () => iterator })).completion).toEqual(failed(boom));
    expect(iterator.return).not.toHaveBeenCalled();
  });

  test('a generator that cancels its own subscriber is closed', () => {
    const [subscriber, closed] = [new TestSubscriber(5), jest.fn()];
    function* source() {
      try {
        yield subscriber.cancel();
      } finally {
        closed();
      }
    }
    publisher(source()).subscribe(subscriber);
    expect([subscriber.values, closed.mock.calls.length]).toEqual([[], 1]);
  });

  test('a throw from closing an iterator is reported', async () => {
    watch(publisher({ [Symbol.iterator]: () => ({ next: () => ({ value: 1 }), return: explode }) }), 1).cancel();
    watch(
      publisher({ [Symbol.asyncIterator]: () => ({ next: async () => ({ value: 1 }), return: explode }) }),
      1,
    ).cancel();
    await sleep();
    expect(await reported()).toEqual([boom, boom]);
  });
});

describe('a Node stream', () => {
  test('is read as far as demand and its own buffer', async () => {
    const source = naturals();
    const subscriber = watch(publisher(Readable.from(source, { highWaterMark: 1 })), 3);
    await sleep(10);
    expect(subscriber.values).toEqual([0, 1, 2]);
    expect(source.read).toBeLessThanOrEqual(5);
    subscriber.cancel();
    await until(() => source.closed === 1);
  });

  test.each([0, 1])('is destroyed by a cancel with %d reads pending', async (demand) => {
    const stream = new Readable({ read() {} });
    const subscriber = watch(publisher(stream), demand);
    await sleep();
    subscriber.cancel();
    expect(stream.destroyed).toBe(true);
  });

  test('that fails before the first request fails the stream at that request', async () => {
    const stream = new Readable({ read() {} });
    const subscriber = watch(publisher(stream), 0);
    stream.destroy(boom);
    await sleep();
    subscriber.request(1);
    await until(() => subscriber.completion);
    expect(subscriber.completion).toEqual(failed(boom));
  });
});

describe('a web stream', () => {
  test('is pulled once for each request, and unlocked at its end', async () => {
    let pulls = 0;
    const stream = new ReadableStream(
      { pull: (out) => (++pulls > 3 ? out.close() : out.enqueue(pulls)) },
      { highWaterMark: 0 },
    );
    const subscriber = watch(publisher(stream), 2);
    await sleep(5);
    expect(pulls).toBe(2);
    subscriber.request(5);
    await until(() => subscriber.completion);
    expect([subscriber.values, stream.locked]).toEqual([[1, 2, 3], false]);
  });

  test('is cancelled while a read is pending', async () => {
    const cancel = jest.fn();
    const stream = new ReadableStream({ cancel });
    watch(publisher(stream), 1).cancel();
    await sleep();
    expect([cancel.mock.calls.length, stream.locked]).toEqual([1, false]);
  });

  test('passes on its failure, and a cancel after one is quiet', async () => {
    const broken = () => new ReadableStream({ start: (out) => out.error(boom) });
    expect((await ended(publisher(broken()))).completion).toEqual(failed(boom));
    watch(publisher(broken()), 0).cancel();
    await sleep();
    expect(await reported()).toEqual([]);
  });

  test('that is locked fails', () => {
    const stream = new ReadableStream();
    stream.getReader();
    expect(watch(publisher(stream)).completion.error.message).toMatch(/locked/);
  });
});

test('a promise waits for demand', async () => {
  const subscriber = watch(publisher(Promise.resolve(1)), 0);
  await sleep();
  expect(subscriber).toMatchObject({ values: [], completion: undefined });
  subscriber.request(1);
  expect(subscriber).toMatchObject({ values: [1], completion: finished });
  expect((await ended(publisher(Promise.reject(boom)), 0)).completion).toEqual(failed(boom));
});

test('a Publisher is returned as it is', () => {
  const source = just(1);
  expect(publisher(source)).toBe(source);
});

describe('an Observable', () => {
  test('is queued, and its error waits behind its values', () => {
    const subscriber = watch(
      publisher(
        rx.concat(
          rx.of(1, 2),
          rx.throwError(() => boom),
        ),
      ),
      1,
    );
    expect(subscriber).toMatchObject({ values: [1], completion: undefined });
    subscriber.request(1);
    expect(subscriber).toMatchObject({ values: [1, 2], completion: failed(boom) });
  });

  test('overflows at once past 1,048,576 values, naming the cures, and is stopped', () => {
    const source = naturals();
    const { error } = watch(publisher(rx.from(source)), 0).completion;
    expect(error).toBeInstanceOf(BufferOverflowError);
    expect(error.message).toMatch(/paced.*raise size.*whenFull/);
    expect(source).toMatchObject({ read: 1_048_577, closed: 1 });
  });

  test.each([
    ['dropOldest', [4, 5], finished],
    ['dropNewest', [1, 2], finished],
    [() => 'full', [], failed('full')],
  ])('with whenFull: %p', (whenFull, values, completion) => {
    const subscriber = watch(publisher(rx.range(1, 5), { size: 2, whenFull }), 0);
    subscriber.request(9);
    expect(subscriber).toMatchObject({ values, completion });
  });
});

test.each([5, null, undefined, {}, { length: 1 }, () => {}])('%p is refused', (input) => {
  expect(() => publisher(input)).toThrow(
    /^publisher: input must be a publisher, Observable, iterable, stream or promise/,
  );
});

test.each([
  ['an Observable', publisher],
  ['an operator in through', (careless) => just(0).pipe(through(() => careless))],
])('%s that calls a bound `next` after its end adds nothing', (_, wrap) => {
  const careless = new rx.Observable((subscriber) => {
    const next = subscriber.next.bind(subscriber);
    next(1);
    subscriber.complete();
    next(2);
  });
  const subscriber = watch(wrap(careless), 0);
  subscriber.request(5);
  expect(subscriber.values).toEqual([1]);
});
