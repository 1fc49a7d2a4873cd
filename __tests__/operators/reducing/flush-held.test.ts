// A failure that follows a flush, in the operators that hold values.
import { setTimeout } from 'node:timers/promises';
import * as C from '../../../src';
import { TestPublisher } from '../../../src/testing';
import { boom, ended, failed, watch } from '../../support';

const BATCHES = [[1, 2], [3]];
const failing = () => C.publisher([1, 2, 3]).pipe(C.append(C.fail(boom)));
const batches = () => failing().pipe(C.collect(2, { onFailure: 'flush' }));
const saving = () => C.flatMap((batch) => setTimeout(5, batch));

describe('buffer', () => {
  test.each(['keepFull', 'byRequest'])('with %s sends the batches before the failure', (prefetch) => {
    const onDrop = jest.fn();
    const subscriber = watch(batches().pipe(C.buffer({ size: 4, prefetch, onDrop })), 0);
    expect(subscriber.completion).toBeUndefined();
    subscriber.request(2);
    expect(subscriber).toMatchObject({ values: BATCHES, completion: failed(boom) });
    expect(onDrop).not.toHaveBeenCalled();
  });

  test('gives the batches to onDrop at a cancel', () => {
    const onDrop = jest.fn();
    watch(batches().pipe(C.buffer({ size: 4, prefetch: 'keepFull', onDrop })), 0).cancel();
    expect(onDrop.mock.calls.map(([batch]) => batch)).toEqual(BATCHES);
  });

  test('lets a failure with no flush overtake', () => {
    const subscriber = watch(failing().pipe(C.buffer({ size: 4, prefetch: 'keepFull' })), 0);
    expect(subscriber).toMatchObject({ values: [], completion: failed(boom) });
  });
});

describe('zip', () => {
  const PAIRS = [
    [[1, 2], 'a'],
    [[3], 'b'],
  ];

  test('does not wait for a partner that may never come', () => {
    const names = new TestPublisher();
    expect([watch(C.zip(names, batches())).completion, names.cancelCount]).toEqual([failed(boom), 1]);
  });

  test('lets a later flatMap save the pairs', async () => {
    const pairs = C.zip(['a', 'b', 'c'], batches()).pipe(C.map(([name, batch]) => [batch, name]));
    expect(await ended(pairs.pipe(saving()))).toMatchObject({ values: PAIRS, completion: failed(boom) });
  });

  test('fails at once with no flush', () => {
    expect(watch(C.zip(failing(), new TestPublisher())).completion).toEqual(failed(boom));
  });
});

test('combineLatest sends the tuple that it holds before the failure', () => {
  const [names, numbers] = [new C.CurrentValueSubject('a'), new TestPublisher()];
  const subscriber = watch(C.combineLatest(names, numbers.pipe(C.collect(2, { onFailure: 'flush' }))), 2);
  [1, 2, 3].forEach((n) => numbers.send(n));
  names.send('b');
  numbers.sendCompletion(failed(boom));
  expect(subscriber.completion).toBeUndefined();
  subscriber.request(1);
  expect(subscriber.values.at(-1)).toEqual(['b', [3]]);
  expect(subscriber.completion).toEqual(failed(boom));
});

test.each([
  ['buffer', () => batches().pipe(C.buffer({ size: 4, prefetch: 'keepFull' }))],
  ['broadcast', () => batches().pipe(C.broadcast())],
  ['perKey', () => batches().pipe(C.perKey(Array.isArray, (values) => values))],
  ['a pipeline of perKey', () => failing().pipe(C.perKey(Number.isInteger, C.collect(2, { onFailure: 'flush' })))],
])('a flatMap after %s saves the batches', async (_, create) => {
  expect(await ended(create().pipe(saving()))).toMatchObject({ values: BATCHES, completion: failed(boom) });
});
