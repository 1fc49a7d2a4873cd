import { defer } from 'rxjs';
import { requireFunction } from '../support/checks';
import { Publisher } from '../core/publisher';
import type { FailureOf, OutputOf, PublisherInput } from './input';
import { toPublisher } from './from-input';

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
  requireFunction('deferred', 'create', create);
  return Publisher.define((credit) => defer(() => toPublisher('deferred', `create's result`, create()).open(credit)));
}
