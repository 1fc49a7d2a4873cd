import { defer } from 'rxjs';
import { warnOfExtra } from '../diagnostics/arguments';
import { Publisher } from '../core/publisher';
import { requireFunction } from '../support/checks';
import { toInner } from './from-input';
import type { FailureOf, OutputOf, PublisherInput } from './input';

/**
 * Calls `create` for each subscriber, which makes a `Future` or a promise lazy and lets `retry` run it again.
 *
 * Demand: passes it to what `create` returns.
 *
 * @example
 * let runs = 0;
 * const counted = deferred(() => just(++runs));
 * counted.sink(console.log); // => 1
 * counted.sink(console.log); // => 2
 */
export function deferred<Input extends PublisherInput>(
  create: () => Input,
): Publisher<OutputOf<Input>, FailureOf<Input>> {
  warnOfExtra('deferred', 1, arguments, true);
  requireFunction('deferred', 'create', create);
  return Publisher.define((credit) => {
    // Tells a `retry` that its next attempt may get another source, so that it does not warn that retrying is futile.
    delete credit.scope?.attempt?.credit;
    return defer(() => toInner('deferred', `create's result`, create()).open(credit));
  });
}
