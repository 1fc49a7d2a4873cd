import { type Teardown, trackClosing } from '../core/teardown/teardown-scope';
import { CLOSE_TIMEOUT_MS, warnOfCleanupError, warnOfUnclosedStream } from '../diagnostics/teardown';
import { isCancelError } from '../support/cancel-errors';
import { repeat } from '../support/next-turn';
import { tryOrReport } from '../support/report';
import { withResolvers } from '../support/resolvers';

/** The parts of a Node `Readable` that tell how it closes. */
export interface Destroyable {
  on(event: string, listener: (error?: unknown) => void): void;
  destroy?(error?: undefined, callback?: (error?: unknown) => void): void;
  push?(...args: unknown[]): unknown;
  destroyed?: boolean;
  closed?: boolean;
  errored?: unknown;
  readableEnded?: boolean;
  _destroy?(): void;
  _readableState?: { ended: boolean; reading?: boolean };
}

const POLL_MS = 50;
/** Long enough for a socket or a file to close although a read is pending. */
const PENDING_READ_TIMEOUT_MS = 100;

/**
 * Destroys a stream, and has a loop wait until it has closed. Some never do, so the wait has a limit, which is short where
 * the stream may be stuck behind a read. `isReading` says whether the consumer was waiting for a value.
 */
export function destroyStream(stream: Destroyable, teardown: Teardown, isReading: boolean): void {
  const wasDestroyed = stream.destroyed;
  const isClosingByItself = stream.closed === false && (stream.errored || stream.readableEnded);
  if (!stream._readableState || (wasDestroyed && !isClosingByItself)) {
    // It has closed, or is of a kind that may not tell when it has.
    teardown.close(() => stream.destroy?.());
    return;
  }

  let isBehindRead = stream._readableState.reading && (wrapsGenerator(stream) || (isReading && !wasDestroyed));
  if (isBehindRead) {
    // A destroyed stream has no other sign that its read has returned.
    const { push } = stream;
    stream.push = (...args) => {
      isBehindRead = false;
      return push?.apply(stream, args);
    };
  }

  const { promise: closed, resolve, reject } = withResolvers();
  let isAwaited = trackClosing(teardown, closed);
  let hasClosed = false;
  const onClose = (error?: unknown): void => {
    if (hasClosed) return;
    hasClosed = true;
    // A failure that came before the cancel has nobody left to hear it, as in a native loop.
    const isCleanupError = error && !wasDestroyed && !isCancelError(error);
    // If a generator's pending read fails, that comes out here too, and must not be thrown at a loop that has left.
    const mayBeFromRead = isBehindRead && wrapsGenerator(stream);
    if (isCleanupError && isAwaited && !mayBeFromRead) return reject(error);
    // With no loop, a rejection would end the process, which leaving a native loop never does.
    if (isCleanupError) warnOfCleanupError(error);
    resolve();
  };

  if (isAwaited) {
    // The timer also keeps the process alive, which would otherwise exit in the middle of the loop.
    let waited = 0;
    const stop = repeat(POLL_MS, () => {
      waited += POLL_MS;
      const timeout = isBehindRead ? PENDING_READ_TIMEOUT_MS : CLOSE_TIMEOUT_MS;
      if (!stream.closed && waited < timeout) return;
      if (!stream.closed && !isBehindRead) warnOfUnclosedStream(stream);
      isAwaited = false;
      resolve();
    });
    closed.then(stop, stop);
  }

  stream.on('error', onClose);
  stream.on('close', () => onClose());
  // With `emitClose: false`, this callback is the only sign.
  if (!wasDestroyed) tryOrReport(() => stream.destroy?.(undefined, onClose), onClose);
}

/**
 * Whether it comes from `Readable.from`, `map`, `compose` or their kin, which close only once their generator has answered
 * the read that they make ahead of demand. Node marks them in no way, but gives each a nameless `_destroy` of its own.
 */
function wrapsGenerator(stream: Destroyable): boolean {
  return Object.keys(stream).includes('_destroy') && !stream._destroy?.name;
}
