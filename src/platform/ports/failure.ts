import { isObject } from '../../support/checks';
import { format } from '../../support/format';

/** A structured clone keeps only the built-in names of errors and none of their fields, so those travel beside it. */
export interface PackedFailure {
  error: unknown;
  fields?: object;
  /** The fields that are errors themselves, or lists of them, such as `cause` and an `AggregateError`'s `errors`. */
  nested?: Record<string, PackedFailure | PackedFailure[]>;
}

/** `within` is the errors that hold this one, which a cycle would lead back to. */
export function packFailure(error: unknown, within: unknown[] = []): PackedFailure {
  if (!isError(error)) return { error: canClone(error) ? error : new Error(format(error)) };
  const { name, message, stack, cause, errors } = error as AggregateError;
  const fields = Object.entries({ ...error, name, stack }).filter(([, value]) => canClone(value));
  // A `DOMException` is not cloned as an error everywhere, and its name is read-only.
  const isPlain = canClone(error) && !(Symbol.toStringTag in error);

  const path = [...within, error];
  const nested: PackedFailure['nested'] = {};
  for (const [key, value] of Object.entries({ ...error, cause, errors })) {
    const isList = Array.isArray(value) && (key === 'errors' || value.some(isError));
    if (isList) nested[key] = value.filter((each) => !path.includes(each)).map((each) => packFailure(each, path));
    else if (isError(value) && !path.includes(value)) nested[key] = packFailure(value, path);
  }
  return { error: isPlain ? error : new Error(message), fields: { ...Object.fromEntries(fields), message }, nested };
}

export function unpackFailure({ error, fields, nested = {} }: PackedFailure): unknown {
  if (!fields) return error;
  const inner = Object.entries(nested).map(([key, packed]) => [
    key,
    Array.isArray(packed) ? packed.map(unpackFailure) : unpackFailure(packed),
  ]);
  return Object.assign(error as Error, fields, Object.fromEntries(inner));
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
