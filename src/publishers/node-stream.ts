import { SourceConsumedError } from '../core/errors';
import { Publisher } from '../core/publisher';
import { claim, unlessClaimed } from '../core/unread';
import { read } from './async-sequence';

/** A Node `Readable` or a readline interface, described by shape so that the root entry needs nothing from Node. */
export interface NodeSource<T> extends AsyncIterable<T> {
  on(event: 'error' | 'close', listener: (error?: unknown) => void): void;
  destroy?(error?: undefined, callback?: (error?: unknown) => void): void;
  destroyed?: boolean;
  closed?: boolean;
  readableEnded?: boolean;
  readableDidRead?: boolean;
  /** Of an HTTP server's request. */
  method?: unknown;
  /** Of a readline interface. */
  question?(): void;
  close?(): void;
  input?: Partial<NodeSource<unknown>>;
}

export function isNodeSource<T>(input: AsyncIterable<T>): input is NodeSource<T> {
  const { on, destroy, question } = input as Partial<NodeSource<T>>;
  return Boolean(on && (destroy ?? question));
}

/** Takes hold of the source at once, since it runs, and can fail, long before a subscription reaches it. */
export function fromNodeSource<T>(source: NodeSource<T>): Publisher<T> {
  // An error that has no listener crashes the process. The first read still finds it.
  for (const emitter of [source, source.input]) emitter?.on?.('error', () => {});
  // A readline interface keeps its lines only once it has an iterator.
  const lines = source.question && source[Symbol.asyncIterator]();
  // Destroying a request would cut off the response. Node's iterator knows to spare the socket.
  const isSpared = typeof source.method === 'string' || !source.destroy;
  const destroy = (): unknown => isSpared || destroyStream(source);

  const open = read<T>(() => {
    if (source.readableEnded && source.readableDidRead) throw new SourceConsumedError();
    claim(source);
    const iterator = lines ?? source[Symbol.asyncIterator]();
    return {
      next: () => iterator.next(),
      // The iterator would wait for a pending read before it closed the stream.
      return: () => Promise.all([destroy(), iterator.return?.()]),
      interrupts: !isSpared && source.closed === false,
    };
  });
  return Publisher.define(open, { unread: unlessClaimed(source, () => (lines ? source.close?.() : destroy())) });
}

/** Settles as the stream's `_destroy` does. Only one that has `closed` is sure to tell. */
function destroyStream(stream: NodeSource<unknown>): unknown {
  if (stream.closed !== false || stream.destroyed) return stream.destroy?.();
  return new Promise<void>((resolve, reject) => {
    stream.on('error', reject);
    stream.on('close', () => resolve());
    // With `emitClose: false`, this callback is the only sign.
    stream.destroy?.(undefined, (error) => (error ? reject(error) : resolve()));
  });
}
