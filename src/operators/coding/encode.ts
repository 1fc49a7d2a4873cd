import { warnOfExtra } from '../../diagnostics/arguments';
import { hasMethod } from '../../support/checks';
import { messageOf } from '../../support/format';
import type { Operator } from '../operator';
import { map } from '../transforming/map';
import { EncodingError } from './errors';

/**
 * Writes each value as JSON text. What JSON cannot hold fails with an `EncodingError`: a cycle, a `bigint`, `undefined`
 * as the whole value, and `NaN`, an infinity, an invalid `Date`, a `Map` or a `Set`, which `JSON.stringify` would blank
 * without a word.
 *
 * Demand: passes it on.
 *
 * @example
 * just({ id: 7 }).pipe(encode(), assertNoFailure()).sink(console.log); // => {"id":7}
 */
export function encode<T, F>(): Operator<T, string, F, F | EncodingError> {
  warnOfExtra('encode', 0, arguments);
  return map<T, string, F>((value) => {
    let json: string | undefined;
    try {
      json = JSON.stringify(value, refuseLoss);
    } catch (cause) {
      throw new EncodingError(messageOf(cause), { cause });
    }
    if (json === undefined) throw new EncodingError(`JSON cannot hold a value of type ${typeof value}`);
    return json;
  });
}

function refuseLoss(this: Record<string, unknown>, key: string, value: unknown): unknown {
  // An invalid `Date` has already turned itself into null.
  const given = value === null ? this[key] : value;
  if (isLost(given, value)) throw new TypeError(`JSON cannot hold ${String(given)}${key && ` at key '${key}'`}`);
  return value;
}

function isLost(given: unknown, written: unknown): boolean {
  if (typeof written === 'number') return !Number.isFinite(written);
  if (written === null) return hasMethod<Date>(given, 'getTime') && Number.isNaN(given.getTime());
  return written instanceof Map || written instanceof Set;
}
