import { warnOfExtra } from '../../diagnostics/arguments';
import { check, hasMethod, isFunction } from '../../support/checks';
import { messageOf } from '../../support/format';
import type { Operator } from '../operator';
import { map } from '../transforming/map';
import { ByteDecoder } from './byte-decoder';
import { bytesOf, type Chunk, withoutByteOrderMark } from './chunk';
import { DecodingError } from './errors';

/** One thing that a Standard Schema found wrong. */
interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** What a Standard Schema says of a value. */
type Verdict<T> = { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** The part of the Standard Schema interface that `decode` uses. Zod, Valibot and ArkType schemas all have it. */
export interface StandardSchema<T> {
  readonly '~standard': { readonly validate: (value: unknown) => Verdict<T> | Promise<Verdict<T>> };
}

interface ZodSchema<T> {
  readonly '~standard': { readonly vendor?: string };
  safeParse(value: unknown): { success: true; data: T } | { success: false; error: { issues: readonly Issue[] } };
}

const ASYNCHRONOUS = 'The schema is asynchronous. Use decode() without it, and validate in asyncMap';

/**
 * Parses each value, which is text or bytes, as JSON. `schema` checks the result and gives it its type: a synchronous
 * Standard Schema, or a function that returns the value or throws. Any fault is a `DecodingError`.
 *
 * Demand: passes it on.
 *
 * @example
 * import { z } from 'zod';
 * just('{"id":7}')
 *   .pipe(decode(z.object({ id: z.number() })), assertNoFailure())
 *   .sink(({ id }) => console.log(id)); // => 7
 */
export function decode<T = unknown, F = unknown>(
  schema?: StandardSchema<T> | ((json: unknown) => T),
): Operator<Chunk, T, F, F | DecodingError> {
  warnOfExtra('decode', 1, arguments);
  const validate = validator(schema);
  return map<Chunk, T, F>((chunk) => {
    try {
      return validate(JSON.parse(withoutByteOrderMark(textOf(chunk))));
    } catch (cause) {
      throw cause instanceof DecodingError ? cause : new DecodingError(messageOf(cause), { cause });
    }
  });
}

function textOf(chunk: Chunk): string {
  if (typeof chunk === 'string') return chunk;
  let text = '';
  new ByteDecoder().write(bytesOf('decode', chunk), true, (piece) => (text += piece));
  return text;
}

function validator<T>(schema: StandardSchema<T> | ((json: unknown) => T) = (json) => json as T): (json: unknown) => T {
  const standard = (schema as StandardSchema<T> | null)?.['~standard'];
  if (!standard) {
    check(isFunction(schema), 'decode', 'schema', 'a Standard Schema or a function', schema);
    return schema;
  }
  return (json) => {
    const verdict = isZod<T>(schema) ? validateWithZod(schema, json) : standard.validate(json);
    if (hasMethod<Promise<Verdict<T>>>(verdict, 'then')) {
      // The stream fails now, whatever the schema decides later.
      verdict.then(undefined, () => {});
      throw new DecodingError(ASYNCHRONOUS);
    }
    if (!verdict.issues) return verdict.value;
    throw new DecodingError(verdict.issues.map(describeIssue).join('; '), { cause: verdict.issues });
  };
}

function isZod<T>(schema: object): schema is ZodSchema<T> {
  return (schema as ZodSchema<T>)['~standard'].vendor === 'zod' && hasMethod<ZodSchema<T>>(schema, 'safeParse');
}

/** Zod's `validate` takes any throw for a sign of an asynchronous schema, and hides it in a promise. */
function validateWithZod<T>(schema: ZodSchema<T>, json: unknown): Verdict<T> {
  try {
    const result = schema.safeParse(json);
    return result.success ? { value: result.data } : { issues: result.error.issues };
  } catch (cause) {
    throw /during synchronous parse/.test(messageOf(cause)) ? new DecodingError(ASYNCHRONOUS, { cause }) : cause;
  }
}

function describeIssue({ message, path = [] }: Issue): string {
  const keys = path.map((step) => String(typeof step === 'object' ? step.key : step));
  return keys.length > 0 ? `${keys.join('.')}: ${message}` : message;
}
