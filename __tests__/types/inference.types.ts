import type { EventEmitter } from 'node:events';
import type { ServerResponse } from 'node:http';
import * as C from 'rx-combine';
import { type FileError, filePublisher, writeTo } from 'rx-combine/node';
import * as rx from 'rxjs';
import { z } from 'zod';
import { numbers, risky, typeOf, words } from './exactly.js';

// @ts-expect-error: the check itself can fail
typeOf(risky).publishes<number, never>();

// Sources
typeOf(C.just('a')).publishes<string, never>();
typeOf(C.fail(new RangeError())).publishes<never, RangeError>();
typeOf(C.publisher([1])).publishes<number, never>();
typeOf(C.publisher(new Map([[1, 'a']]))).publishes<[number, string], never>();
typeOf(C.publisher(Promise.resolve(1))).publishes<number, unknown>();
typeOf(C.publisher(rx.of(1))).publishes<number, unknown>();
typeOf(C.publisher(new ReadableStream<string>())).publishes<string, unknown>();
typeOf(C.publisher(risky.values)).publishes<number, unknown>();
typeOf(C.deferred(() => risky)).publishes<number, 'offline'>();
typeOf(new C.CurrentValueSubject(1).eraseToAnyPublisher()).publishes<number, never>();
typeOf(C.timerPublisher(1).autoconnect()).publishes<Date, never>();
typeOf(C.propertyPublisher({ n: 1 }, 'n')).publishes<number, never>();
typeOf(C.eventPublisher(document.body, 'keydown')).publishes<KeyboardEvent, never>();
typeOf(C.eventPublisher<string>({} as EventEmitter, 'line')).publishes<string, never>();
typeOf(C.toReadableStream(words)).is<ReadableStream<string>>();

// Nine operators, with no annotations
typeOf(
  risky.pipe(
    C.map((n) => n.toFixed()),
    C.filter((text) => text.length > 0),
    C.removeDuplicates(),
    C.scan(0, (sum, text) => sum + text.length),
    C.delay(1),
    C.collect(2),
    C.retry(1),
    C.print(),
    C.map(([first]) => first > 0),
  ),
).publishes<boolean, 'offline'>();

// Failures
typeOf(risky.pipe(C.flatMap(() => words))).publishes<string, 'offline' | 'busy'>();
typeOf(numbers.pipe(C.flatMap((n) => (n > 0 ? C.just(n) : words)))).publishes<string | number, 'busy'>();
typeOf(numbers.pipe(C.flatMap(async (n) => [n]))).publishes<number[], unknown>();
typeOf(
  risky.pipe(
    C.map(() => words),
    C.switchToLatest(),
  ),
).publishes<string, 'offline' | 'busy'>();
typeOf(risky.pipe(C.replaceError(null))).publishes<number | null, never>();
typeOf(risky.pipe(C.catchError(() => words))).publishes<number | string, 'busy'>();
typeOf(risky.pipe(C.mapError((error) => error.length))).publishes<number, number>();
typeOf(risky.pipe(C.assertNoFailure())).publishes<number, never>();
typeOf(numbers.pipe(C.setFailureType<Error>())).publishes<number, Error>();
typeOf(numbers.pipe(C.tryMap(String))).publishes<string, unknown>();
typeOf(risky.pipe(C.timeout(1))).publishes<number, 'offline'>();
typeOf(risky.pipe(C.timeout(1, { customError: () => new Error() }))).publishes<number, 'offline' | Error>();
typeOf(numbers.pipe(C.buffer({ size: 1, prefetch: 'keepFull' }))).publishes<number, never>();
typeOf(numbers.pipe(C.buffer({ size: 1, prefetch: 'byRequest', whenFull: 'dropOldest' }))).publishes<number, never>();
typeOf(numbers.pipe(C.buffer({ size: 1, prefetch: 'byRequest' }))).publishes<number, C.BufferOverflowError>();
typeOf(filePublisher('f').pipe(C.lines(), C.decode(z.number()))).publishes<number, FileError | C.DecodingError>();
typeOf(words.pipe(C.decode())).publishes<unknown, 'busy' | C.DecodingError>();
risky.sink({ receiveCompletion: (end) => end.type === 'failure' && typeOf(end.error).is<'offline'>() });

// Tuples
typeOf(C.zip(risky, words, [true])).publishes<[number, string, boolean], 'offline' | 'busy'>();
typeOf(C.combineLatest(numbers, words)).publishes<[number, string], 'busy'>();
typeOf(C.merge(numbers, words)).publishes<number | string, 'busy'>();
typeOf(risky.pipe(C.zipWith(words))).publishes<[number, string], 'offline' | 'busy'>();
typeOf(numbers.pipe(C.zipWith(words, (n, word) => word.repeat(n)))).publishes<string, 'busy'>();
typeOf(numbers.pipe(C.combineLatestWith(words, risky, (a, word, b) => a + word.length > b))).publishes<
  boolean,
  'busy' | 'offline'
>();

// Type guards
const mixed = C.publisher([1, 'a', null]);
typeOf(mixed.pipe(C.filter((value) => typeof value === 'string'))).publishes<string, never>();
typeOf(mixed.pipe(C.first((value): value is number => value === 1))).publishes<number, never>();
typeOf(mixed.pipe(C.compactMap((value) => value))).publishes<string | number, never>();
typeOf(mixed.pipe(C.replaceNil(0))).publishes<string | number, never>();

// Sharing
typeOf(risky.pipe(C.makeConnectable())).is<C.ConnectablePublisher<number, 'offline'>>();
typeOf(risky.pipe(C.multicast(() => new C.PassthroughSubject<number, 'offline'>()))).is<
  C.ConnectablePublisher<number, 'offline'>
>();

// Beside stock RxJS
typeOf(risky.pipe(rx.map((n) => n.toFixed()))).is<rx.Observable<string>>();
typeOf(
  risky.pipe(
    rx.pairwise(),
    C.map(([a, b]) => b - a),
  ),
).publishes<number, unknown>();
typeOf(
  risky.pipe(
    C.through(
      rx.pairwise(),
      rx.map(([a, b]) => a < b),
    ),
  ),
).publishes<boolean, unknown>();
typeOf(
  rx.of(1).pipe(
    C.map((n) => n.toFixed()),
    C.collect(2),
  ),
).is<rx.Observable<string[]>>();
typeOf(rx.combineLatest([risky, words])).is<rx.Observable<[number, string]>>();
typeOf(rx.of(1).pipe(rx.switchMap(() => words))).is<rx.Observable<string>>();
typeOf(rx.firstValueFrom(words)).is<Promise<string>>();
rx.of(1).subscribe(new C.PassthroughSubject<number>());
new rx.Subscription().add(numbers.sink(() => {}));

// What is assignable
export const widened: C.Publisher<number | string, Error> = numbers;
export const observable: rx.Observable<number> = risky;
numbers.assign(new C.Published<number | undefined>(undefined));
numbers.assign({ count: 0 }, 'count', { weak: true });

// Inputs of two kinds, and lists of inputs
declare const query: Promise<string[]> & AsyncIterable<string>;
typeOf(C.publisher(query)).publishes<string, unknown>();
typeOf(numbers.pipe(C.flatMap(() => query))).publishes<string, unknown>();
typeOf(C.combineLatest([risky, words])).publishes<[number, string], 'offline' | 'busy'>();
typeOf(C.zip([rx.of(true), rx.of(1)])).publishes<[boolean, number], unknown>();
typeOf(C.combineLatest([numbers].concat(numbers))).publishes<number[], never>();
typeOf(C.zip(['a', 'b'])).publishes<[string], never>();

// Work, rates and sharing
typeOf(C.task(async () => [1])).publishes<number[], unknown>();
typeOf(risky.pipe(C.asyncMap(async (n, signal) => [n, signal.aborted], { key: (n) => n % 2 }))).publishes<
  (number | boolean)[],
  unknown
>();
typeOf(risky.pipe(C.flatMap(() => words, { ordered: true, key: (n) => n.toFixed() }))).publishes<
  string,
  'offline' | 'busy'
>();
typeOf(risky.pipe(C.withLatestFrom(words))).publishes<[number, string], 'offline' | 'busy'>();
typeOf(numbers.pipe(C.idleTimeout(1))).publishes<number, rx.TimeoutError<number>>();
typeOf(
  risky.pipe(
    C.rateLimit(1, 1),
    C.keepLatest(),
    C.broadcast(),
    C.share({ replay: 1, onDrop: (n) => n.toFixed() }),
    C.debounce(1, { onDrop: (n) => n.toFixed() }),
    C.retry(1, { when: (error) => error.length > 0 }),
    new C.FlowMonitor().probe('p'),
  ),
).publishes<number, 'offline'>();
typeOf(risky.pipe(C.multicast(new rx.Subject<number>()))).is<C.ConnectablePublisher<number, 'offline'>>();
export async function loop() {
  for await (const n of risky) typeOf(n).is<number>();
}
void writeTo(words, process.stdout);
void writeTo(words, {} as ServerResponse);
