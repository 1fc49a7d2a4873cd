import { shareInstances } from '../../core/interop/copies';

/** Text, bytes or JSON could not be read. `cause` is the underlying error, or a schema's list of issues. */
export class DecodingError extends Error {
  override readonly name = 'DecodingError';
  /** Which of `decode`'s values it was, counted from 1. Straight after `lines()`, that is the line's number. */
  declare readonly position?: number;
  /** The text or bytes that `decode` was given. It is not enumerable, which keeps it out of logs. */
  declare readonly value?: unknown;
}
shareInstances('DecodingError', DecodingError);

/** A value could not be written as JSON. */
export class EncodingError extends Error {
  override readonly name = 'EncodingError';
}
shareInstances('EncodingError', EncodingError);
