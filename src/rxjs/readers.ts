import { from, Observable, observable, type ObservableInput } from 'rxjs';
import { hasMethod, isThenable } from '../support/checks';
import { attempt } from '../support/report';
import type { Gate } from './gate';
import { type Open, openerOf } from './gated';

type Read = () => PromiseLike<unknown>;

interface StreamLike {
  getReader(): { read: Read; releaseLock(): void };
}

/** Whatever RxJS takes as an input, with the gate if it can wait. An array is in memory already, and is left to run. */
export function open(input: unknown, gate: Gate | undefined): Observable<unknown> {
  return (gate && innerOpenerOf(input)?.(gate)) ?? from(input as ObservableInput<unknown>);
}

export function innerOpenerOf(input: unknown): Open | undefined {
  return input instanceof Observable ? openerOf(input) : isArrayLike(input) ? undefined : readerOf(input);
}

/** Tells the kinds of input apart in the order that RxJS does. */
export function readerOf(input: unknown): Open | undefined {
  if (hasMethod<Record<string | symbol, unknown>>(input, observable)) return undefined;
  if (isArrayLike(input)) return readSync(() => Array.prototype.values.call(input));
  if (isThenable(input)) return undefined;
  if (hasMethod<AsyncIterable<unknown>>(input, Symbol.asyncIterator)) {
    return readAsync((whenOpen) => ({
      [Symbol.asyncIterator]() {
        const iterator = input[Symbol.asyncIterator]();
        return { next: whenOpen(() => iterator.next()), return: iterator.return?.bind(iterator) };
      },
    }));
  }
  if (hasMethod<Iterable<unknown>>(input, Symbol.iterator)) return readSync(() => input[Symbol.iterator]());
  if (!hasMethod<StreamLike>(input, 'getReader')) return undefined;
  return readAsync((whenOpen) => ({
    getReader() {
      const reader = input.getReader();
      return { read: whenOpen(() => reader.read()), releaseLock: () => reader.releaseLock() };
    },
  }));
}

function isArrayLike(input: unknown): input is ArrayLike<unknown> {
  return typeof (input as ArrayLike<unknown> | undefined)?.length === 'number' && typeof input !== 'function';
}

// RxJS's `from` cannot pause.
export function readSync(iterate: () => Iterator<unknown>): Open {
  return (gate) =>
    new Observable((subscriber) => {
      let iterator = iterate();
      let hasPaused = false;
      let isPaused = false;
      const close = (): unknown => iterator.return?.();
      const fail = (error: unknown): void => subscriber.error(error);
      const read = (): void => {
        isPaused = false;
        while (!gate.isClosed) {
          const result = iterator.next();
          if (result.done) return subscriber.complete();
          subscriber.next(result.value);
          if (subscriber.closed) return void close();
        }
        // RxJS would be done with a collection by now, and its owner is free to change it.
        if (!hasPaused && /(Array|Set|Map) Iterator/.test({}.toString.call(iterator))) {
          iterator = [...(iterator as IterableIterator<unknown>)].values();
        }
        hasPaused = isPaused = true;
        gate.wait(resume, true);
      };
      const resume = (): unknown => subscriber.closed || attempt(read, fail);
      subscriber.add(() => isPaused && attempt(close, fail));
      resume();
    });
}

/** RxJS reads the stand-in that `wrap` makes, so its timing and its way of closing stay as they are. */
function readAsync(wrap: (whenOpen: (read: Read) => Read) => object): Open {
  return (gate) =>
    new Observable((subscriber) => {
      let isStarted = false;
      let resume: (() => void) | undefined;
      const whenOpen = (read: Read) => (): PromiseLike<unknown> => {
        // The first read does not wait, since it is what takes hold of a stream and listens for its errors.
        const mustWait = isStarted && gate.isClosed;
        isStarted = true;
        if (!mustWait) return read();
        const opened = new Promise<void>((resolve) => gate.wait((resume = resolve), false));
        // RxJS notices an unsubscribe at the next value, so it is given an empty one.
        return opened.then(() => (subscriber.closed ? {} : read()));
      };
      subscriber.add(() => resume?.());
      open(wrap(whenOpen), undefined).subscribe(subscriber);
    });
}
