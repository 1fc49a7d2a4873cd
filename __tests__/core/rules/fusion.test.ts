import { filter, just, map, PassthroughSubject, publisher, removeDuplicates, scan } from '../../../src';
import { TestPublisher, TestSubscriber } from '../../../src/testing';
import { boom, explode, failed, finished, watch } from '../../support';

describe('neighbouring synchronous operators', () => {
  test('can branch from one publisher, and keep their state for each subscription', () => {
    const sums = publisher([1, 1, 2, 3]).pipe(
      removeDuplicates(),
      scan(0, (a, b) => a + b),
    );
    const [odd, doubled] = [sums.pipe(filter((n) => n % 2 === 1)), sums.pipe(map((n) => n * 2))];
    expect([odd, doubled, sums, odd].map((source) => watch(source).values)).toEqual([
      [1, 3],
      [2, 6, 12],
      [1, 3, 6],
      [1, 3],
    ]);
  });

  test('over a just wait for a request, and end with its value, its loss or a throw', () => {
    const seen = [];
    const waiting = watch(just(1).pipe(map((n) => seen.push(n))), 0);
    expect([seen, waiting.completion]).toEqual([[], undefined]);
    waiting.request(1);
    const others = [map(String), filter(() => false), map(explode)].map((step) => watch(just(1).pipe(step), 1));
    expect([waiting, ...others].map(({ values, completion }) => [...values, completion])).toEqual([
      [1, finished],
      ['1', finished],
      [finished],
      [failed(boom)],
    ]);
  });

  test('refund one unit for a value that any of them drops', () => {
    const source = new TestPublisher();
    watch(
      source.pipe(
        filter((n) => n > 0),
        map((n) => n - 1),
        filter((n) => n > 0),
      ),
      2,
    );
    [0, 1, 2].forEach((n) => source.send(n));
    expect(source.requests).toEqual([2, 1, 1]);
  });

  test('stop at the one that throws or cancels', () => {
    const [later, subscriber] = [jest.fn(), new TestSubscriber(1)];
    expect(watch(publisher([1]).pipe(map(explode), map(later))).completion).toEqual(failed(boom));
    publisher([1])
      .pipe(
        map(() => subscriber.cancel()),
        map(later),
      )
      .subscribe(subscriber);
    expect(later).not.toHaveBeenCalled();
  });

  test('give a callback the value alone', () => {
    expect(watch(publisher(['10', '10', '10']).pipe(map(parseInt))).values).toEqual([10, 10, 10]);
  });

  test('do not deepen the stack', () => {
    const subject = new PassthroughSubject();
    let chain = subject;
    for (let i = 0; i < 5000; i++) chain = chain.pipe(map((n) => n + 1));
    const { values } = watch(chain);
    subject.send(0);
    expect(values).toEqual([5000]);
  });
});
