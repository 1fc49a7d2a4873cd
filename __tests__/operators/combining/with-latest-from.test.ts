import * as rx from 'rxjs';
import { CurrentValueSubject, just, PassthroughSubject, publisher, retry, share, withLatestFrom } from '../../../src';
import { TestPublisher } from '../../../src/testing';
import { boom, explode, failed, finished, naturals, warned, watch } from '../../support';

test('with several inputs, it skips values and asks again until each has published', () => {
  const [source, a, b] = [new TestPublisher(), new TestPublisher(), new TestPublisher()];
  const subscriber = watch(source.pipe(withLatestFrom(a, b)), 1);
  a.send('a1');
  a.send('a2');
  source.send(1);
  b.send('b1');
  source.send(2);
  expect([subscriber.values, source.requests, b.requests]).toEqual([[[2, 'a2', 'b1']], [1, 1], [Infinity]]);
  subscriber.cancel();
  expect([source, a, b].map(({ cancelCount }) => cancelCount)).toEqual([1, 1, 1]);
});

test("it gives what RxJS's operator does, for every order of five sends to three inputs", () => {
  for (let order = 0; order < 3 ** 5; order++) {
    const [source, a, b] = [0, 1, 2].map(() => new PassthroughSubject());
    const join = (...values) => values.join();
    const expected = [];
    source.pipe(rx.withLatestFrom(a, b, join)).subscribe((value) => expected.push(value));
    const subscriber = watch(source.pipe(withLatestFrom(a, b, join)), 1, 1);
    [...order.toString(3).padStart(5, '0')].forEach((input, step) => [source, a, b][input].send(step));
    expect(subscriber.values).toEqual(expected);
  }
});

test('a selector keeps demand, and its throw fails the stream', () => {
  const source = naturals();
  const { values } = watch(publisher(source).pipe(withLatestFrom(just(10), (n, latest) => n + latest)), 2);
  expect([values, source.read]).toEqual([[10, 11], 2]);
  expect(watch(just(1).pipe(withLatestFrom(just(2), explode))).completion).toEqual(failed(boom));
});

test('a failure of any input fails it, and a retry waits for each input anew', () => {
  const [source, other] = [new TestPublisher(), new TestPublisher()];
  const subscriber = watch(source.pipe(withLatestFrom(new CurrentValueSubject('a'), other), retry(1), share()));
  other.send('old');
  other.sendCompletion(failed(boom));
  source.send(1);
  other.send('new');
  source.send(2);
  other.sendCompletion(failed(boom));
  expect(subscriber).toMatchObject({ values: [[2, 'a', 'new']], completion: failed(boom) });
});

test("it can be an array's callback, and warns of an argument that is no input", () => {
  const [paired] = [just('a')].map(withLatestFrom);
  expect(watch(just(1).pipe(paired))).toMatchObject({ values: [[1, 'a']], completion: finished });
  expect(warned()).toEqual([]);
  withLatestFrom(just(1), undefined, just(2));
  expect(warned()).toEqual(['misuse withLatestFrom']);
  withLatestFrom(just(1), just(2), {});
  expect(warned()).toEqual(['misuse withLatestFrom']);
});

test("withLatestFrom pairs values once the other has one, asks again for those before, and takes the other's failure", () => {
  const [source, other] = [new TestPublisher(), new TestPublisher()];
  const subscriber = watch(source.pipe(withLatestFrom(other)), 2);
  source.send('early');
  [1, 2].forEach((n) => other.send(n));
  source.send('a');
  expect([subscriber.values, source.requests, other.requests]).toEqual([[['a', 2]], [2, 1], [Infinity]]);
  other.sendCompletion(failed(boom));
  expect([subscriber.completion, source.cancelCount]).toEqual([failed(boom), 1]);
});
