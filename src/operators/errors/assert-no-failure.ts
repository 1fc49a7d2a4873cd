import { warnOfExtra } from '../../diagnostics/arguments';
import { check } from '../../support/checks';
import { format } from '../../support/format';
import type { Operator } from '../operator';
import { mapError } from './map-error';

/**
 * Declares that upstream will not fail, so the failure type becomes `never`. Where Combine would trap, the stream fails
 * with an `Error` whose `cause` is the failure; a `sink` hands that to RxJS's unhandled-error report.
 *
 * Demand: passes it on.
 *
 * @example
 * just('[1]').pipe(decode(), assertNoFailure('built-in JSON')).sink(console.log); // => [ 1 ]
 */
export function assertNoFailure<T, F>(prefix = ''): Operator<T, T, F, never> {
  warnOfExtra('assertNoFailure', 1, arguments);
  check(typeof prefix === 'string', 'assertNoFailure', 'prefix', 'a string', prefix);
  return mapError((cause: F): never => {
    throw new Error(`${prefix && `${prefix}: `}assertNoFailure met a failure: ${format(cause)}`, { cause });
  });
}
