import { from, Observable, observable, type ObservableInput } from 'rxjs';
import { scopeBelow } from '../core/credit';
import type { ReaderScope } from '../core/pacing';
import { isFunction, isThenable } from '../support/checks';
import { type Context, currentContext } from '../support/context';
import { attempt } from '../support/report';
import type { Gate } from './gate';
import { unpaced } from './gated';
import { isCold, isLive, type Open, openerOf } from './marks';
import { weightOf } from './warnings';

interface Reader {
  next(): PromiseLike<IteratorResult<unknown>>;
  return?(): unknown;
}

/** Each test of an input's kind reads its own property, since one shared `hasMethod` is too slow for every inner. */
type Input =
  | (Partial<AsyncIterable<unknown> & Iterable<unknown> & ArrayLike<unknown>> & {
      getReader?(): { read: Reader['next']; releaseLock(): void };
      [key: symbol]: unknown;
    })
  | undefined;
type Known = Required<NonNullable<Input>>;

/** Whatever RxJS takes as an input, with the gate if it can wait. An array is in memory already, and is left to run. */
export function open(input: unknown, gate: Gate | undefined): Observable<unknown> {
  if (!gate && input instanceof Observable) return input;
  gate?.onOpen?.(input);
  // Even with no gate, since RxJS closes an async iterator only at its next value, which is then lost.
  const reopen = gate ? innerOpenerOf(input) : isAsyncIterable(input) && readerOf(input);
  if (reopen) return reopen(gate as Gate);
  const stock = from(input as ObservableInput<unknown>);
  return gate && isObservable(input) && !isCold(input) ? unpaced(stock, gate) : stock;
}

export function innerOpenerOf(input: unknown): Open | undefined {
  return openerOf(input) ?? (isArrayLike(input) ? undefined : readerOf(input));
}

/** Tells the kinds of input apart in the order that RxJS does. */
export function readerOf(input: unknown): Open | undefined {
  const known = input as Known;
  if (isObservable(input)) return undefined;
  if (isArrayLike(input)) return readSync(() => Array.prototype.values.call(input));
  if (isThenable(input)) return undefined;
  if (isAsyncIterable(input)) return readAsync(input, () => known[Symbol.asyncIterator]());
  if (isIterable(input)) return readSync(() => known[Symbol.iterator]());
  if (!isFunction(known?.getReader)) return undefined;
  const lock = (): Reader => {
    const reader = known.getReader();
    return { next: () => reader.read(), return: () => reader.releaseLock() };
  };
  return readAsync(input, lock, true);
}

/** Whether any input is known to give the same values however late it is subscribed to. */
export function staysCold(input: unknown): boolean {
  return isObservable(input) ? isCold(input) : isIterable(input) || /Promise|Generator/.test({}.toString.call(input));
}

const isObservable = (input: unknown): boolean => isFunction((input as Input)?.[observable as symbol]);
const isIterable = (input: unknown): boolean => isFunction((input as Input)?.[Symbol.iterator]);
const isArrayLike = (input: unknown): boolean => typeof (input as Input)?.length === 'number' && !isFunction(input);
const isAsyncIterable = (input: unknown): boolean =>
  isFunction((input as Input)?.[Symbol.asyncIterator]) && !isArrayLike(input);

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
          gate.pipeline.weight = weightOf(rest);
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
