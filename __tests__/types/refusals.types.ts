import * as C from 'rx-combine';
import { TestSubscriber } from 'rx-combine/testing';
import * as rx from 'rxjs';
import { numbers, risky, words } from './exactly.js';

// @ts-expect-error: a failure needs a handler
risky.sink(() => {});
// @ts-expect-error: receiveCompletion is required
risky.sink({ receiveValue: () => {} });
// @ts-expect-error: a throwing form can fail
numbers.pipe(C.tryMap(String)).sink(() => {});
// @ts-expect-error: the inner publisher can fail
numbers.pipe(C.flatMap(() => words)).sink(() => {});
// @ts-expect-error: an Observable can fail
C.publisher(rx.of(1)).sink(() => {});
// @ts-expect-error: a stock operator gives a plain Observable
numbers.pipe(rx.take(1)).sink(() => {});

// @ts-expect-error: only what cannot fail is assigned
risky.assign({ n: 0 }, 'n');
// @ts-expect-error: only what cannot fail is assigned
risky.assign(new C.Published(0));
// @ts-expect-error: the property is of another type
numbers.assign({ text: '' }, 'text');
// @ts-expect-error: the Published is of another type
numbers.assign(new C.Published(''));
// @ts-expect-error: there is no such property
numbers.assign({ n: 0 }, 'm');

// @ts-expect-error: a failure cannot be assigned away
export const narrowed: C.Publisher<number, never> = risky;
// @ts-expect-error: an Observable has no demand
export const promoted: C.Publisher<number> = rx.of(1);
// @ts-expect-error: it already has a failure type
risky.pipe(C.setFailureType<Error>());
// @ts-expect-error: the subscriber takes another type
numbers.subscribe(new TestSubscriber<string>());
// @ts-expect-error: the subject cannot fail
new C.PassthroughSubject<number>().sendCompletion(C.Completion.failure('offline'));
// @ts-expect-error: erasing hides send
new C.PassthroughSubject<number>().eraseToAnyPublisher().send(1);

// @ts-expect-error: a number is not a source
C.publisher(5);
// @ts-expect-error: flatMap needs a source
numbers.pipe(C.flatMap((n) => n));
// @ts-expect-error: numbers are not publishers
numbers.pipe(C.switchToLatest());
// @ts-expect-error: numbers are not text
numbers.pipe(C.lines());
// @ts-expect-error: this is RxJS's order of arguments
numbers.pipe(C.scan((sum: number, n: number) => sum + n, 0));
// @ts-expect-error: this is RxJS's kind of comparator
numbers.pipe(C.min((a, b) => a - b));
// @ts-expect-error: prefetch is required
numbers.pipe(C.buffer({ size: 1 }));
// @ts-expect-error: internals are hidden
void numbers.open;
