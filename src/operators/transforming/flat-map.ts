import * as rx from 'rxjs';
import { interleave } from '../../core/rules/interleave';
import { toInner } from '../../publishers/from-input';
import type { FailureOf, OutputOf, PublisherInput } from '../../publishers/input';
import { requireCount, requireFunction, requireOptions } from '../../support/checks';
import { operator, type Operator } from '../operator';

/**
 * Turns each value into a publisher, runs up to `maxPublishers` of those at once, and publishes their values as they
 * come. The failure types are united.
 *
 * Demand: asks upstream for `maxPublishers` values (everything, by default), and for one more each time an inner
 * publisher's last value is delivered. Each inner publisher is asked for one value ahead.
 *
 * @example
 * publisher([1, 2])
 *   .pipe(flatMap((n) => [n, -n], { maxPublishers: 1 }), collect())
 *   .sink(console.log); // => [ 1, -1, 2, -2 ]
 */
export function flatMap<T, Inner extends PublisherInput, F>(
  transform: (value: T) => Inner,
  options: { maxPublishers?: number } = {},
): Operator<T, OutputOf<Inner>, F, F | FailureOf<Inner>> {
  requireFunction('flatMap', 'transform', transform);
  requireOptions('flatMap', options, 'maxPublishers');
  const { maxPublishers = Infinity } = options;
  requireCount('flatMap', 'maxPublishers', maxPublishers, 1);
  const toInners = rx.map((value: T) => toInner('flatMap', `transform's result`, transform(value)));
  return operator((upstream, credit) => interleave((slots) => toInners(upstream.open(slots)), maxPublishers, credit));
}
