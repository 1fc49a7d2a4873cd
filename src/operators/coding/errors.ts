import { shareInstances } from '../../support/copies';

/** Text, bytes or JSON could not be read. `cause` is the underlying error, or a schema's list of issues. */
export class DecodingError extends Error {
  override readonly name = 'DecodingError';
}
shareInstances('DecodingError', DecodingError);

/** A value could not be written as JSON. */
export class EncodingError extends Error {
  override readonly name = 'EncodingError';
}
shareInstances('EncodingError', EncodingError);
