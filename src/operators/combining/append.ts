import * as rx from 'rxjs';
import { relay } from '../../core/rules/relay';
import type { FailureOf, OutputOf, PublisherInput } from '../../publishers/input';
import { toPublisher } from '../../publishers/from-input';
import { operator, type Operator } from '../operator';

/**
 * Publishes upstream's values, then those of `input`. For single values, pass an array.
 *
 * Demand: passes it on; `input` is asked for what is still owed.
 *
 * @example
 * just(1).pipe(append([2, 3]), collect()).sink(console.log); // => [ 1, 2, 3 ]
 */
export function append<T, Input extends PublisherInput, F>(
  input: Input,
): Operator<T, T | OutputOf<Input>, F, F | FailureOf<Input>> {
  const suffix = toPublisher('append', 'input', input);
  return operator((upstream, credit) => {
    const open = relay(credit);
    return rx.concat(open(upstream), open(suffix));
  });
}

/**
 * Publishes the values of `input`, then upstream's. For single values, pass an array.
 *
 * Demand: passes it to `input`; upstream is asked for what is still owed.
 *
 * @example
 * just(3).pipe(prepend([1, 2]), collect()).sink(console.log); // => [ 1, 2, 3 ]
 */
export function prepend<T, Input extends PublisherInput, F>(
  input: Input,
): Operator<T, T | OutputOf<Input>, F, F | FailureOf<Input>> {
  const head = toPublisher('prepend', 'input', input);
  return (upstream) => head.pipe(append(upstream)) as never;
}
