import { shareInstances } from './interop/copies';

/** A queue of values that nobody has requested reached its limit. */
export class BufferOverflowError extends Error {
  override readonly name = 'BufferOverflowError';

  constructor(readonly size: number) {
    super(
      `More than ${size} values are waiting for demand. Use a source that can be paced, such as an iterable or a ` +
        `stream; or raise size; or set whenFull to 'dropOldest' or 'dropNewest'`,
    );
  }
}
shareInstances('BufferOverflowError', BufferOverflowError);

/** An iterator or stream, which can be read once, was subscribed to again. Under `retry`, `cause` is the first failure. */
export class SourceConsumedError extends Error {
  override readonly name = 'SourceConsumedError';

  constructor(options?: ErrorOptions) {
    super(
      'This source can be read only once, and has been used. To subscribe or retry again, make a new one each time ' +
        'inside deferred(() => …); to give it several readers, use broadcast',
      options,
    );
  }
}
shareInstances('SourceConsumedError', SourceConsumedError);

/** The error that Node gives for a stream that closed before its end. */
export function closedEarly(): Error {
  return Object.assign(new Error('Premature close'), { code: 'ERR_STREAM_PREMATURE_CLOSE' });
}
