import { warnOfExtra } from '../../diagnostics/arguments';
import type { Publisher } from '../../core/publisher';
import { relay } from '../../core/rules/relay';
import { toInner } from '../../publishers/from-input';
import type { FailureOf, MoreOf, OutputOf, PublisherInput } from '../../publishers/input';
import { requireFunction } from '../../support/checks';
import { operator, type Operator } from '../operator';
import { recovering } from './recovering';

/**
 * Combine's `catch`: on a failure, goes on with the publisher that `handler` returns.
 *
 * Demand: passes it on; the replacement is asked for what is still owed.
 *
 * @example
 * fail(503).pipe(catchError((status) => just(`cached, after ${status}`))).sink(console.log); // => cached, after 503
 */
export function catchError<T, F>(handler: (error: F) => MoreOf<T>): Operator<T, T, F, never>;
export function catchError<T, Fallback extends PublisherInput, F>(
  handler: (error: F) => Fallback,
): Operator<T, T | OutputOf<Fallback>, F, FailureOf<Fallback>>;
export function catchError<F>(handler: (error: F) => PublisherInput): Operator<unknown, unknown, F, unknown> {
  warnOfExtra('catchError', 1, arguments);
  requireFunction('catchError', 'handler', handler);
  const fallback = (error: F): Publisher<unknown> => toInner('catchError', `handler's result`, handler(error));
  return operator((upstream, credit) => {
    const open = relay(credit);
    return open(upstream).pipe(recovering(credit, fallback, open));
  });
}

/**
 * `catchError` with a `handler` that may throw, so the failure type becomes `unknown`.
 *
 * Demand: as `catchError`.
 *
 * @example
 * fail('x').pipe(tryCatch((text) => just(BigInt(text))), replaceError('bad')).sink(console.log); // => bad
 */
export function tryCatch<T, F>(handler: (error: F) => MoreOf<T>): Operator<T, T, F, unknown>;
export function tryCatch<T, Fallback extends PublisherInput, F>(
  handler: (error: F) => Fallback,
): Operator<T, T | OutputOf<Fallback>, F, unknown>;
export function tryCatch<F>(handler: (error: F) => PublisherInput): Operator<unknown, unknown, F, unknown> {
  warnOfExtra('tryCatch', 1, arguments);
  requireFunction('tryCatch', 'handler', handler);
  return catchError(handler);
}
