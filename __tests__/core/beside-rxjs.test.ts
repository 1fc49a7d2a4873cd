import * as rx from 'rxjs';
import { TestScheduler as Marbles } from 'rxjs/testing';
import * as C from '../../src';
import { TestPublisher } from '../../src/testing';
import { boom, failed, finished, naturals, watch } from '../support';

test('a Publisher works in firstValueFrom, which stops an endless one', async () => {
  const source = naturals();
  expect(C.publisher(source)).toBeInstanceOf(rx.Observable);
  expect(await rx.firstValueFrom(C.publisher(source).pipe(C.filter((n) => n > 1)))).toBe(2);
  expect(source).toMatchObject({ read: 3, closed: 1 });
});

test('a Publisher works in switchMap and combineLatest', () => {
  const [outer, inner, seen] = [new rx.Subject(), new TestPublisher(), []];
  rx.combineLatest([C.just('a'), outer.pipe(rx.switchMap(() => inner))]).subscribe((pair) => seen.push(pair));
  outer.next(0);
  inner.send(1);
  outer.next(0);
  inner.send(2);
  expect([seen, inner.cancelCount]).toEqual([
    [
      ['a', 1],
      ['a', 2],
    ],
    1,
  ]);
});

test('timing operators work in marble tests with no scheduler named', () => {
  new Marbles((actual, expected) => expect(actual).toEqual(expected)).run(
    ({ cold, expectObservable, expectSubscriptions }) => {
      const source = cold('ab---c----|');
      expectObservable(source.pipe(C.debounce(2))).toBe('---b---c--|');
      expectSubscriptions(source.subscriptions).toBe('^---------!');
      expectObservable(cold('a-b|').pipe(C.delay(2))).toBe('--a-b|');
      expectObservable(cold('ab---c-|').pipe(C.collectByTime(3))).toBe('---x--y|', { x: ['a', 'b'], y: ['c'] });
    },
  );
});

test("timing operators work under Jest's fake timers", () => {
  jest.useFakeTimers();
  const { values } = watch(C.timerPublisher(1000).autoconnect().pipe(C.delay(500), C.prefix(2), C.count()));
  jest.advanceTimersByTime(2499);
  expect(values).toEqual([]);
  jest.advanceTimersByTime(1);
  expect([values, jest.getTimerCount()]).toEqual([[2], 0]);
});

test("our operators work in a plain Observable's pipe, and give a Publisher", () => {
  const batches = rx.range(1, 5).pipe(C.collect(2));
  expect(watch(batches, 2)).toMatchObject({
    values: [
      [1, 2],
      [3, 4],
    ],
    completion: undefined,
  });
});

test('a stock operator asks for everything', () => {
  const source = new TestPublisher();
  watch(
    source.pipe(
      rx.map((n) => n),
      C.map((n) => n),
    ),
    1,
  );
  expect(source.requests).toEqual([Infinity]);
});

test.each([
  [rx.of(1, 2), finished],
  [
    rx.concat(
      rx.of(1, 2),
      rx.throwError(() => boom),
    ),
    failed(boom),
  ],
])('a subject works as an RxJS observer', (source, completion) => {
  const subject = new C.PassthroughSubject();
  const subscriber = watch(subject);
  source.subscribe(subject);
  expect(subscriber).toMatchObject({ values: [1, 2], completion });
});

test("a Publisher feeds an RxJS subject, and takes RxJS's three callbacks", () => {
  const [subject, seen] = [new rx.ReplaySubject(), []];
  C.just(1).subscribe(subject);
  C.publisher(subject).subscribe(
    (n) => seen.push(n),
    null,
    () => seen.push('done'),
  );
  expect(seen).toEqual([1, 'done']);
});

test('an AnyCancellable works in Subscription.add', () => {
  const [source, bag] = [new TestPublisher(), new rx.Subscription()];
  bag.add(source.sink(() => {}));
  bag.unsubscribe();
  expect(source.cancelCount).toBe(1);
});

test('demand survives two copies of the package', () => {
  let other;
  jest.isolateModules(() => (other = jest.requireActual('../../src')));
  expect(other.Publisher).not.toBe(C.Publisher);
  const source = naturals();
  const mixed = other.publisher(source).pipe(
    other.map((n) => n + 1),
    C.filter((n) => n > 1),
    other.collect(2),
  );
  expect(C.publisher(mixed)).toBe(mixed);
  const subscriber = watch(mixed, 1);
  subscriber.cancel();
  expect([subscriber.values, source.read, source.closed]).toEqual([[[2, 3]], 3, 1]);
});
