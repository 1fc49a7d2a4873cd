import { isObject } from '../../support/checks';
import { format } from '../../support/format';

/** A structured clone keeps only the built-in names of errors and none of their fields, so those travel beside it. */
export interface PackedFailure {
  error: unknown;
  fields?: object;
}

export function packFailure(error: unknown): PackedFailure {
  if (!isError(error)) return { error: canClone(error) ? error : new Error(format(error)) };
  const { name, message, stack } = error;
  const fields = Object.entries({ ...error, name, stack }).filter(([, value]) => canClone(value));
  // A `DOMException` is not cloned as an error everywhere, and its name is read-only.
  const isPlain = canClone(error) && !(Symbol.toStringTag in error);
  return { error: isPlain ? error : new Error(message), fields: { ...Object.fromEntries(fields), message } };
}

export function unpackFailure({ error, fields }: PackedFailure): unknown {
  return fields ? Object.assign(error as Error, fields) : error;
}

// By shape, as `instanceof` would miss an error from another realm.
function isError(value: unknown): value is Error {
  return isObject(value) && 'stack' in value && 'message' in value;
}

function canClone(value: unknown): boolean {
  try {
    structuredClone(value);
    return true;
  } catch {
    return false;
  }
}
