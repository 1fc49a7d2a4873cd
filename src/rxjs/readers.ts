import { from, Observable, observable, type ObservableInput } from 'rxjs';
import { scopeBelow } from '../core/credit';
import type { ReaderScope } from '../core/pacing';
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
    return readAsync(input, () => input[Symbol.asyncIterator]());
  }
  if (hasMethod<Iterable<unknown>>(input, Symbol.iterator)) return readSync(() => input[Symbol.iterator]());
  if (!hasMethod<StreamLike>(input, 'getReader')) return undefined;
  return readAsync(
    input,
    () => {
      const reader = input.getReader();
      return { next: () => reader.read(), return: () => reader.releaseLock() };
    },
    true,
  );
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

// RxJS's `from` cannot pause.
export function readSync(iterate: () => Iterator<unknown>): Open {
  return (gate) =>
    new Observable((subscriber) => {
      let iterator = iterate();
      let context: Context | undefined;
      let isPaused = false;
      let isHurried = false;
      const ending = iterator.return && scopeBelow(subscriber)?.ending;
      const fail = (error: unknown): void => subscriber.error(error);
      const finish = (): unknown => iterator.return?.();
      // With no ending, a throw goes where RxJS sends it.
      const close = (): void => (ending ? ending.close(finish) : attempt(finish, fail));
      const read = (): unknown => {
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
        gate.wait(() => context?.(run), true);
      };
      const run = (): unknown => subscriber.closed || attempt(read, fail);
      subscriber.add(() => isPaused && close());
      run();
    });
}

/** Reads as RxJS's `for await` does, but closes at once. A lock is given back even when the source has ended by itself. */
function readAsync(input: unknown, createReader: () => Reader, isLocked?: boolean): Open {
  return (gate: Gate | undefined) =>
    new Observable((subscriber) => {
      const reader = createReader();
      const scope: ReaderScope | undefined = scopeBelow(subscriber);
      let pause: (() => Promise<void>) | undefined;
      let pending: Promise<IteratorResult<unknown>> | undefined;
      let isOpen = true;
      const close = (): void => {
        if (!isOpen) return;
        isOpen = false;
        const finish = async (): Promise<unknown> => reader.return?.();
        if (!scope?.ending) return void finish().catch(fail);
        scope.ending.close(() => scope.release?.(input as never));
        scope.ending.close(finish, pending);
      };
      const end = (): unknown => (isLocked ? close() : (isOpen = false));
      const fail = (error: unknown): void => (end(), subscriber.error(error));
      const receive = (result: IteratorResult<unknown>): void => {
        pending = undefined;
        if (result.done) return (end(), subscriber.complete());
        subscriber.next(result.value);
        if (gate?.isClosed) void (pause ??= gate.pauser(subscriber))().then(() => attempt(read, fail));
        else read();
      };
      const settled = (result: IteratorResult<unknown>): void => attempt(() => receive(result), fail);
      const read = (): unknown => subscriber.closed || (pending = Promise.resolve(reader.next())).then(settled, fail);
      subscriber.add(close);
      // The first read does not wait, since it is what takes hold of a stream and listens for its errors.
      attempt(read, fail);
    });
}
