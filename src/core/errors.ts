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
