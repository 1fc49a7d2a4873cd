import type { Credit, ConsumerInfo } from '../core/credit';
import { type Teardown, teardownOf } from '../core/teardown/teardown-scope';
import { closedEarly, SourceConsumedError } from '../core/errors';
import { type Open, Publisher } from '../core/publisher';
import { claim, unlessClaimed } from '../core/teardown/unopened';
import { keepChildOutput } from '../support/child-pipes';
import { settle } from '../support/next-turn';
import { read, type Read, type Reader } from './async-sequence';
import { type Destroyable, destroyStream } from './destroy-stream';

/** A Node `Readable` or a readline interface, described by shape so that the root entry needs nothing from Node. */
interface NodeSource<T> extends AsyncIterable<T>, Destroyable {
  read(): T | null;
  iterator?(options: { destroyOnReturn: boolean }): AsyncIterator<T>;
  /** Of streamx, while it closes. */
  destroying?: boolean;
  writable?: boolean;
  readableDidRead?: boolean;
  /** Of an HTTP server's request. */
  method?: unknown;
  /** Of a readline interface. */
  question?(): void;
  close?(): void;
  input?: Partial<NodeSource<unknown>>;
}

/** `writeTo` names its stream, which a pipeline that replies on it must not destroy. */
export interface WriterInfo extends ConsumerInfo {
  writingTo?: unknown;
}

type Failed = { error: unknown } | undefined;

export function isNodeSource<T>(input: AsyncIterable<T>): input is NodeSource<T> {
  const { on, destroy, question } = input as Partial<NodeSource<T>>;
  return Boolean(on && (destroy ?? question));
}

/** Adds its listeners at once, since the source runs, and can fail, long before a subscription reaches it. */
export function fromNodeSource<T>(source: NodeSource<T>): Publisher<T> {
  // Not every stream keeps its error, and one that has no listener crashes the process.
  let failed: Failed;
  source.on('error', (error) => {
    failed ??= { error };
  });
  source.input?.on?.('error', () => {});
  // A readline interface keeps its lines, and its error, only once it has an iterator.
  const lines = source.question && source[Symbol.asyncIterator]();

  const close = (credit: Credit, isReading = false): void => {
    const teardown = teardownOf(credit);
    const scope: WriterInfo | undefined = credit.scope;
    if (lines) teardown.close(() => source.close?.());
    else if (scope?.writingTo === source) source.on('finish', () => source.destroy?.());
    else releaseStream(source, teardown, isReading);
  };
  const open: Open<T> = (credit) =>
    read<T>(
      () => {
        if (source.readableEnded && source.readableDidRead) throw new SourceConsumedError();
        claim(source);
        let hasRead = false;
        const reader = lines ?? readerOf(source, () => failed);
        return {
          next() {
            const isFirstRead = !hasRead;
            hasRead = true;
            // A stream's iterator would miss an error from before its first read.
            if (isFirstRead && failed && 'read' in source) return Promise.reject(failed.error);
            return reader.next();
          },
          return: () => reader.return?.(),
        };
      },
      () => {
        if (failed) close(credit);
      },
      (isReading) => close(credit, isReading),
    )(credit);
  const closeUnopened = unlessClaimed(source, close);
  closeUnopened.reserve = () => keepChildOutput(source);
  return Publisher.define(open, { unread: closeUnopened });
}

/** Destroys `input` if it is a stream that its own iterator would destroy. */
export function releaseStream(input: AsyncIterable<unknown>, teardown: Teardown, isReading: boolean): void {
  if (isNodeSource(input) && !isServerRequest(input)) destroyStream(input, teardown, isReading);
}

/** Destroying a request would cut off the response. Node's iterator knows to spare the socket. */
function isServerRequest(source: NodeSource<unknown>): boolean {
  return typeof source.method === 'string' && !source.writable;
}

function readerOf<T>(source: NodeSource<T>, getFailed: () => Failed): Reader<T> {
  const state = source._readableState;
  // By default, the end of reading would destroy a Duplex with whatever is still to be written.
  if (source.iterator && source.writable) return source.iterator({ destroyOnReturn: false });
  if (source.iterator || !state) return source[Symbol.asyncIterator]();

  // readable-stream 3 and streamx are read by hand. Their iterators misjudge the end of a Duplex, and that of
  // readable-stream 3 a destroyed stream too.
  let wake = (): void => {};
  let isClosed = source.destroyed;
  source.on('close', () => {
    isClosed = true;
  });
  for (const event of ['readable', 'end', 'error', 'close']) source.on(event, () => wake());
  const next = async (): Promise<Read<T>> => {
    for (;;) {
      const value = source.read();
      if (value !== null) return { value };
      // The error of a stream that has just been destroyed is still on its way.
      if (isClosed) await settle();
      const failed = getFailed();
      if (failed) throw failed.error;
      if (state.ended && (isClosed || !source.destroying)) return { done: true };
      if (isClosed) throw closedEarly();
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
  };
  return { next };
}
