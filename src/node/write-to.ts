import { finished as onFinished } from 'node:stream';
import { warnOfExtra } from '../diagnostics/arguments';
import { AnyCancellable } from '../core/cancellable';
import { Completion, failure, finished } from '../core/completion';
import { consume } from '../core/consumers/attach';
import { Credit } from '../core/credit';
import { AwaitedTeardownScope } from '../core/teardown/teardown-scope';
import { closedEarly } from '../core/errors';
import { Publisher } from '../core/publisher';
import { toPublisher } from '../publishers/from-input';
import type { OutputOf, PublisherInput } from '../publishers/input';
import type { WriterInfo } from '../publishers/node-stream';
import { onAbort } from '../support/abort';
import { check, hasMethod, requireOneOf, requireOptionalSignal, requireOptions } from '../support/checks';
import { currentContext } from '../support/context';
import { tryOrReport } from '../support/report';

const POLL_MS = 5;

/** The options of `writeTo`. */
export interface WriteOptions {
  /** Whether the stream is ended after the last value, and destroyed on a failure: true by default. */
  end?: boolean;
  /** Stops the writing, and rejects with an `AbortError`. */
  signal?: AbortSignal;
}

/** A Node `Writable` or HTTP response, described by shape so that the declarations do not need Node's. */
export interface WritableLike<T> {
  write(chunk: T, callback?: (error?: Error | null) => void): boolean;
  end(): unknown;
  on(event: 'drain', listener: () => void): unknown;
  off(event: 'drain', listener: () => void): unknown;
  destroy?(error?: Error): unknown;
  readonly errored?: unknown;
  readonly destroyed?: boolean;
  readonly writableEnded?: boolean;
  readonly writableLength?: number;
}

/**
 * Writes every value to a Node stream, and resolves once they are flushed. When the stream closes or fails, it cancels
 * the source at once, even a quiet one, and rejects as Node's `pipeline` does. It settles after the source has closed.
 *
 * Demand: requests one value at a time, and none while the stream's buffer is full.
 *
 * @example
 * await writeTo(publisher(['hello', '\n']), process.stdout); // => hello
 */
export function writeTo<Input extends PublisherInput>(
  source: Input,
  writable: WritableLike<OutputOf<Input>>,
  options: WriteOptions = {},
): Promise<void> {
  warnOfExtra('writeTo', 3, arguments);
  const values = toPublisher('writeTo', 'source', source);
  const isWritable = ['write', 'end', 'on'].every((name) => hasMethod<Record<string, unknown>>(writable, name));
  check(isWritable, 'writeTo', 'writable', 'a Node Writable, such as Writable.fromWeb(stream)', writable);
  requireOptions('writeTo', options, 'end', 'signal');
  const { end = true, signal } = options;
  requireOneOf('writeTo', 'end', end, true, false);
  requireOptionalSignal('writeTo', signal);
  const isShared = [process.stdout, process.stderr].some((stream: object) => stream === writable);
  return write(values, writable, end && !isShared, signal);
}

async function write<T>(
  values: Publisher<T>,
  writable: WritableLike<T>,
  ownsStream: boolean,
  signal?: AbortSignal,
): Promise<void> {
  const teardown = new AwaitedTeardownScope();
  let stopWatching = (): void => {};
  const completion = await new Promise<Completion>((resolve) => {
    let hasEnded = false;
    const stop = (result: Completion): void => {
      resolve(result);
      teardown.cancel();
    };
    const fail = (error: unknown): void => stop(failure(error));
    const end = (): void => {
      hasEnded = true;
      if (ownsStream && !teardown.closed) writable.end();
      else stop(finished);
    };
    stopWatching = onFinished(writable as never, { readable: false }, (error) => {
      if (error || !hasEnded) fail(error ?? closedEarly());
      else stop(finished);
    });
    if (signal) teardown.add(onAbort(signal, () => fail(aborted(signal))));
    writeValues(values, writable, teardown, !ownsStream).then(end).catch(fail);
  });

  // A stream that is being destroyed has yet to emit its error, which without a listener would crash the process.
  if (completion.type === 'failure' && ownsStream) writable.destroy?.(completion.error as Error);
  else if (!writable.errored) stopWatching();
  await teardown.conclude(completion);
}

/** Writes at the stream's pace, and resolves when the source has finished and, with `flush`, its last write is done. */
function writeValues<T>(
  values: Publisher<T>,
  writable: WritableLike<T>,
  teardown: AwaitedTeardownScope,
  flush: boolean,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const credit = new Credit(1);
    credit.scope = { ...teardown.scope, writingTo: writable } as WriterInfo;
    /** Counts the source, and each write that has not called back. */
    let unfinished = 1;
    let isFull = false;
    let emitter: WritableLike<T> | undefined;
    const finishOne = (error?: Error | null): void => {
      if (error) return reject(error);
      unfinished--;
      if (unfinished === 0) resolve();
    };
    // If others write to the stream too, `drain` may fire in their async context, and the next values would run in it.
    const context = currentContext();
    const drained = (): void => {
      if (!isFull) return;
      isFull = false;
      context(() => credit.add(1));
    };
    // Express's `compression` moves a listener to a stream of its own, which it makes at the first write.
    const listen = (): WritableLike<T> => {
      const target = writable.on('drain', drained);
      return hasMethod<WritableLike<T>>(target, 'off') ? target : writable;
    };
    const send = (value: T): void => {
      // Node would take the write and the end in silence, and call the stream finished.
      if (writable.destroyed || writable.writableEnded) throw writable.errored ?? closedEarly();
      // Only a stream that stays open needs a callback for each write. One that is ended emits `finish` once it is flushed.
      if (flush) unfinished++;
      const hasRoom = flush ? writable.write(value, finishOne) : writable.write(value);
      isFull = !hasRoom;
      if (hasRoom) credit.add(1);
      else emitter ??= listen();
    };
    const finish = (completion: Completion): void => {
      if (completion.type === 'failure') return reject(completion.error);
      finishOne();
      if (unfinished > 0) teardown.add(onFlushed(writable, () => isFull, resolve));
    };

    teardown.add(() => emitter?.off('drain', drained));
    const reading = new AnyCancellable().store(teardown);
    consume(values, credit, reading, (value) => tryOrReport(() => send(value), reject), finish);
  });
}

/** The other signs of a flush, as `write` never calls back behind Express's `compression`, or in streamx. */
function onFlushed(writable: WritableLike<never>, isFull: () => boolean, done: () => void): (() => void) | void {
  const { drained } = (writable.constructor ?? {}) as { drained?(stream: unknown): Promise<boolean> };
  if (drained) {
    void drained(writable).then((isFlushed) => {
      if (isFlushed) done();
    });
    return;
  }
  const isEmpty = (): boolean =>
    writable.writableLength === undefined ? writable.write.length === 1 : writable.writableLength === 0;
  const poll = setInterval(() => {
    if (!isFull() && isEmpty()) done();
  }, POLL_MS);
  return () => clearInterval(poll);
}

function aborted({ reason }: AbortSignal): Error {
  const error = new Error('The operation was aborted', { cause: reason });
  return Object.assign(error, { name: 'AbortError', code: 'ABORT_ERR' });
}
