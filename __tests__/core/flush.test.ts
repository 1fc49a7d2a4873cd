import { setTimeout } from 'node:timers/promises';
import * as rx from 'rxjs';
import * as C from '../../src';
import { TestPublisher, TestScheduler } from '../../src/testing';
import { boom, ended, failed, sleep, until, watch } from '../support';

const BATCHES = [[1, 2], [3]];
const failing = (error: unknown = boom) => C.publisher([1, 2, 3]).pipe(C.append(C.fail(error)));
const saving = () => C.flatMap((batch) => setTimeout(5, batch));
const neverSaving = () => C.flatMap(() => rx.NEVER);
const hop = () => C.receiveOn(rx.asapScheduler);

async function readSlowly(source) {
  const values = [];
  try {
    for await (const value of source) values.push(await setTimeout(2, value));
  } catch (error) {
    return { values, error };
  }
}

describe.each([
  ['collect', () => C.collect(2, { onFailure: 'flush' })],
  ['collectByTimeOrCount', () => C.collectByTimeOrCount(1e6, 2, { onFailure: 'flush' })],
])('the last batch of %s', (_, flushing) => {
  const batches = (error?) => failing(error).pipe(flushing());

  describe.each([
    ['flatMap', (inner) => C.just(0).pipe(C.flatMap(() => inner))],
    ['an ordered flatMap', (inner) => C.just(0).pipe(C.flatMap(() => inner, { ordered: true }))],
    ['a flatMap with a key', (inner) => C.just(0).pipe(C.flatMap(() => inner, { key: String }))],
    ['merge', (inner) => C.merge(rx.NEVER, inner)],
    ['a merge in a merge', (inner) => C.merge(C.merge(inner.pipe(hop())), rx.NEVER)],
  ])('inside %s', (_, wrap) => {
    test.each([boom, 'offline', NaN])('reaches a slow loop before the failure %p', async (error) => {
      expect(await readSlowly(wrap(batches(error)))).toEqual({ values: BATCHES, error });
    });

    test('is saved by a later flatMap', async () => {
      expect(await ended(wrap(batches()).pipe(saving()))).toMatchObject({ values: BATCHES, completion: failed(boom) });
    });
  });

  test.each([
    ['mapError', () => [C.mapError(() => 'mapped')]],
    ['mapError between two schedulers', () => [hop(), C.mapError(() => 'mapped'), hop()]],
    ['a catchError that fails at once', () => [hop(), C.catchError(() => C.fail('mapped')), hop()]],
    ['an async catchError that rethrows', () => [C.mapError(() => 'mapped'), C.catchError((e) => Promise.reject(e))]],
    [
      'an async catchError that wraps it',
      () => [C.catchError((cause) => Promise.reject(new Error('mapped', { cause }))), C.mapError((e) => e.message)],
    ],
    ["RxJS's catchError", () => [C.through(rx.catchError(() => rx.throwError(() => 'mapped')))]],
    ['a retry that gives up', () => [C.retry(1, { when: () => false }), C.mapError(() => 'mapped')]],
  ])('is kept through %s', async (_, stages) => {
    const source = new TestPublisher();
    const subscriber = watch(source.pipe(flushing(), ...stages(), saving()));
    [1, 2, 3].forEach((n) => source.send(n));
    source.sendCompletion(failed(boom));
    await until(() => subscriber.completion);
    expect(subscriber).toMatchObject({ values: BATCHES, completion: failed('mapped') });
  });

  test('waits in a merge, which cancels its other inputs at once', async () => {
    const other = new TestPublisher();
    const subscriber = watch(C.merge(other, batches()), 1);
    await until(() => other.cancelCount === 1);
    expect(subscriber.completion).toBeUndefined();
    subscriber.request(1);
    expect([subscriber.values, subscriber.completion]).toEqual([BATCHES, failed(boom)]);
  });

  describe.each([boom, 'another'])('does not hold back a later failure, %p,', (error) => {
    test.each([
      ['catchError', (later) => batches().pipe(C.catchError(() => later))],
      ['replaceError', (later) => batches().pipe(C.replaceError([]), C.append(later))],
      ['a catchError in a merge', (later) => C.merge(batches().pipe(C.catchError(() => [])), later)],
      ['retry', (later, tries = [batches(), later]) => C.deferred(() => tries.shift()).pipe(C.retry(1))],
    ])('after %s', async (_, recover) => {
      const later = new TestPublisher();
      const subscriber = watch(recover(later).pipe(neverSaving()));
      await until(() => later.requests.length > 0);
      await sleep(10);
      later.sendCompletion(failed(error));
      expect(subscriber.completion).toEqual(failed(error));
    });
  });
});

test('a replacement that sends a value has a failure of its own', () => {
  const stages = [C.collect(2, { onFailure: 'flush' }), C.catchError(() => failing()), neverSaving()];
  expect(watch(failing().pipe(...stages)).completion).toEqual(failed(boom));
});

test('a fallback that rejects has a failure of its own', async () => {
  const stages = [C.collect(2, { onFailure: 'flush' }), C.catchError(() => Promise.reject('down')), neverSaving()];
  expect((await ended(failing().pipe(...stages))).completion).toEqual(failed('down'));
});

test('a timeout that overtakes a flush is not held back', () => {
  const scheduler = new TestScheduler();
  const timed = [C.delay(20, { scheduler }), C.timeout(10, { scheduler, customError: () => 'late' })];
  const subscriber = watch(
    failing().pipe(C.collect(2, { onFailure: 'flush' }), ...timed, C.prepend([[]]), neverSaving()),
  );
  scheduler.advance(10);
  expect(subscriber.completion).toEqual(failed('late'));
});

test('a failure with no flush still overtakes what a merge holds, as in Combine', () => {
  const subscriber = watch(C.merge(failing().pipe(C.collect(1))), 2);
  expect([subscriber.values, subscriber.completion]).toEqual([[[1], [2]], failed(boom)]);
});
