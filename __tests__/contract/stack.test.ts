import * as rx from 'rxjs';
import * as C from '../../src';
import { finished, naturals, range, watch } from '../support';
import { Witness } from './witness';
import { World } from './world';

describe('rule 5 at scale', () => {
  test.each([
    ['an array', () => C.publisher(range(1_000_000))],
    ['an iterator', () => C.publisher(naturals()).pipe(C.prefix(1_000_000))],
    ['an Observable', () => C.publisher(rx.range(0, 1_000_000))],
    ['a custom publisher', () => new World().numbers(1_000_000)],
  ])('1,000,000 values of %s, each requested from inside the last', (_, make) => {
    const witness = new Witness(1, (self) => self.request(1));
    make()
      .pipe(C.map((n) => n))
      .subscribe(witness);
    expect([witness.values.length, witness.completion, witness.breaches]).toEqual([1_000_000, finished, []]);
  });

  test.each([
    ['with no delay', {}],
    ['on the immediate scheduler', { delay: 0, scheduler: C.ImmediateScheduler.shared }],
  ])('100,000 synchronous retries %s', (_, options) => {
    let attempts = 0;
    const flaky = C.deferred(() => (++attempts > 100_000 ? C.just(attempts) : C.fail('again')));
    expect(watch(flaky.pipe(C.retry(100_000, options)), 1)).toMatchObject({ values: [100_001], completion: finished });
  });

  test.each([
    ['just', C.just],
    ['arrays', (n) => [n]],
    ['Observables', rx.of],
  ])('100,000 synchronous inners (%s) queued behind a slow one', (_, inner) => {
    const slow = new C.PassthroughSubject();
    const subscriber = watch(
      rx.range(0, 100_001).pipe(C.flatMap((n) => (n === 0 ? slow : inner(n)), { maxPublishers: 1 })),
      1,
      1,
    );
    expect(subscriber.values).toEqual([]);
    slow.sendCompletion(finished);
    expect([subscriber.values.length, subscriber.values.at(-1), subscriber.completion]).toEqual([
      100_000,
      100_000,
      finished,
    ]);
  });

  test('100,000 sends, each from inside the subscriber', () => {
    const counter = new C.CurrentValueSubject(0);
    counter.sink((n) => n < 100_000 && counter.send(n + 1));
    expect(counter.value).toBe(100_000);
  });

  test('20,000 inputs to zip and to mergeMany', () => {
    const inputs = range(20_000).map(C.just);
    expect(watch(C.mergeMany(inputs), 1, 1).values).toHaveLength(20_000);
    const zipped = watch(C.zip(...inputs), 0);
    zipped.request(1);
    expect(zipped.values[0]).toHaveLength(20_000);
  });
});
