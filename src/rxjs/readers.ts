import { from, Observable, observable, type ObservableInput, type Subscriber } from 'rxjs';
import { hasMethod, isThenable } from '../support/checks';
import { type Context, currentContext } from '../support/context';
import { attempt } from '../support/report';
import type { Gate } from './gate';
import { unpaced } from './gated';
import { isCold, isLive, type Open, openerOf } from './marks';

interface Reader {
  next(): PromiseLike<IteratorResult<unknown>>;
  return?(): unknown;
}

interface StreamLike {
  getReader(): { read: Reader['next']; releaseLock(): void };
}

/** Whatever RxJS takes as an input, with the gate if it can wait. An array is in memory already, and is left to run. */
export function open(input: unknown, gate: Gate | undefined): Observable<unknown> {
  if (!gate) {
    if (input instanceof Observable) return input;
    // RxJS closes an iterator only at its next value, which is then lost.
    const reader = hasMethod<AsyncIterable<unknown>>(input, Symbol.asyncIterator) && innerOpenerOf(input);
    return reader && !openerOf(input) ? reader(undefined as never) : from(input as ObservableInput<unknown>);
  }
  gate.onOpen?.(input);
  const paced = innerOpenerOf(input)?.(gate);
  if (paced) return paced;
  const stock = from(input as ObservableInput<unknown>);
  return isObservable(input) && !isCold(input) ? unpaced(stock, gate) : stock;
}

export function innerOpenerOf(input: unknown): Open | undefined {
  return openerOf(input) ?? (isArrayLike(input) ? undefined : readerOf(input));
}

/** Tells the kinds of input apart in the order that RxJS does. */
export function readerOf(input: unknown): Open | undefined {
  if (isObservable(input)) return undefined;
  if (isArrayLike(input)) return readSync(() => Array.prototype.values.call(input));
  if (isThenable(input)) return undefined;
  if (hasMethod<AsyncIterable<unknown>>(input, Symbol.asyncIterator)) {
    return readAsync(() => input[Symbol.asyncIterator]());
  }
  if (hasMethod<Iterable<unknown>>(input, Symbol.iterator)) return readSync(() => input[Symbol.iterator]());
  if (!hasMethod<StreamLike>(input, 'getReader')) return undefined;
  return readAsync(() => {
    const reader = input.getReader();
    return { next: () => reader.read(), return: () => reader.releaseLock() };
  }, true);
}

/** Whether any input is known to give the same values however late it is subscribed to. */
export function staysCold(input: unknown): boolean {
  if (isObservable(input)) return isCold(input);
  return hasMethod<Iterable<unknown>>(input, Symbol.iterator) || /Promise|Generator/.test({}.toString.call(input));
}

function isObservable(input: unknown): boolean {
  return hasMethod<Record<string | symbol, unknown>>(input, observable);
}

function isArrayLike(input: unknown): input is ArrayLike<unknown> {
  return typeof (input as ArrayLike<unknown> | undefined)?.length === 'number' && typeof input !== 'function';
}

/** Closes a source through the subscription's ending. With none, a throw goes where RxJS sends it. */
function closeThrough(
  gate: Gate | undefined,
  subscriber: Subscriber<never>,
  close: () => unknown,
  blocker?: Promise<unknown>,
): void {
  const ending = gate?.pipeline.ending;
  if (ending) ending.close(close, blocker);
  else new Promise((resolve) => resolve(close())).catch((error: unknown) => subscriber.error(error));
}

// RxJS's `from` cannot pause.
export function readSync(iterate: () => Iterator<unknown>): Open {
  return (gate) =>
    new Observable((subscriber) => {
      let iterator = iterate();
      let context: Context | undefined;
      let isPaused = false;
      let isHurried = false;
      const close = (): void => closeThrough(gate, subscriber, () => iterator.return?.());
      const read = (): void => {
        isPaused = false;
        while (isHurried || !gate.isClosed) {
          const result = iterator.next();
          if (result.done) return subscriber.complete();
          subscriber.next(result.value);
          if (subscriber.closed) return close();
        }
        // RxJS would be done with a collection by now: its owner is free to change it, and what is live in it has a subscriber.
        if (!context && /(Array|Set|Map) Iterator/.test({}.toString.call(iterator))) {
          const rest = [...(iterator as IterableIterator<unknown>)];
          iterator = rest.values();
          if ((isHurried = rest.some(isLive))) return read();
        }
        context ??= currentContext();
        isPaused = true;
        gate.wait(resume, true);
      };
      const run = (): unknown => subscriber.closed || attempt(read, fail);
      const fail = (error: unknown): void => subscriber.error(error);
      const resume = (): unknown => context?.(run);
      subscriber.add(() => isPaused && close());
      run();
    });
}

/** Reads as RxJS's `for await` does, but closes at once. A lock is given back even when the source has ended by itself. */
function readAsync(createReader: () => Reader, isLocked?: boolean): Open {
  return (gate: Gate | undefined) =>
    new Observable((subscriber) => {
      const reader = createReader();
      let pause: (() => Promise<void>) | undefined;
      let pending: Promise<IteratorResult<unknown>> | undefined;
      let hasEnded = false;
      const close = (): void => closeThrough(gate, subscriber, () => reader.return?.(), pending);
      const end = (): void => {
        if (isLocked && !subscriber.closed) close();
        hasEnded = true;
      };
      const fail = (error: unknown): void => (end(), subscriber.error(error));
      const receive = (result: IteratorResult<unknown>): void => {
        pending = undefined;
        if (!result) return fail(new TypeError(`Iterator result ${result} is not an object`));
        if (result.done) return (end(), subscriber.complete());
        subscriber.next(result.value);
        if (gate?.isClosed) void (pause ??= gate.pauser(subscriber))().then(read);
        else read();
      };
      const read = (): void => {
        try {
          if (!subscriber.closed) (pending = Promise.resolve(reader.next())).then(receive, fail);
        } catch (error) {
          fail(error);
        }
      };
      subscriber.add(() => hasEnded || close());
      // The first read does not wait, since it is what takes hold of a stream and listens for its errors.
      read();
    });
}
