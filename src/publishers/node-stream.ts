import { SourceConsumedError } from '../core/errors';
import { Publisher } from '../core/publisher';
import { read } from './async-sequence';
import { claim, unlessClaimed } from './read-once';

/** A Node `Readable` or a readline interface, described by shape so that the root entry needs nothing from Node. */
export interface NodeSource<T> extends AsyncIterable<T> {
  on(event: 'error', listener: () => void): void;
  destroy?(): void;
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
  const destroy = (): unknown => typeof source.method === 'string' || source.destroy?.();

  const open = read<T>(() => {
    if (source.readableEnded && source.readableDidRead) throw new SourceConsumedError();
    claim(source);
    const iterator = lines ?? source[Symbol.asyncIterator]();
    return {
      next: () => iterator.next(),
      return() {
        // The iterator would wait for a pending read before it closed the stream.
        destroy();
        return iterator.return?.();
      },
    };
  });
  return Publisher.define(open, { unread: unlessClaimed(source, () => (lines ? source.close?.() : destroy())) });
}
