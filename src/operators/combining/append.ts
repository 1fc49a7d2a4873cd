import { Observable } from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { Publisher } from '../../core/publisher';
import { relay } from '../../core/rules/relay';
import { holderOf, shortcutsOf } from '../../core/interop/shortcuts';
import { toPublisher } from '../../publishers/from-input';
import type { FailureOf, MoreOf, OutputOf, PublisherInput } from '../../publishers/input';
import { OperatorObserver } from '../../support/observe';
import { serial } from '../../support/serial';
import { type Operator, upstreamOf } from '../operator';

/**
 * Publishes upstream's values, then those of `input`. For single values, pass an array.
 *
 * Demand: passes it on; `input` is asked for what is still owed.
 *
 * @example
 * just(1).pipe(append([2, 3]), collect()).sink(console.log); // => [ 1, 2, 3 ]
 */
export function append<T, F>(input: MoreOf<T>): Operator<T, T, F>;
export function append<T, Input extends PublisherInput, F>(
  input: Input,
): Operator<T, T | OutputOf<Input>, F, F | FailureOf<Input>>;
export function append(input: PublisherInput): Operator<unknown, unknown, unknown> {
  warnOfExtra('append', 1, arguments);
  const suffix = toPublisher('append', 'input', input);
  return (upstream) => concatenate(upstreamOf(upstream), suffix);
}

/**
 * Publishes the values of `input`, then upstream's. For single values, pass an array.
 *
 * Demand: passes it to `input`; upstream is asked for what is still owed.
 *
 * @example
 * just(3).pipe(prepend([1, 2]), collect()).sink(console.log); // => [ 1, 2, 3 ]
 */
export function prepend<T, F>(input: MoreOf<T>): Operator<T, T, F>;
export function prepend<T, Input extends PublisherInput, F>(
  input: Input,
): Operator<T, T | OutputOf<Input>, F, F | FailureOf<Input>>;
export function prepend(input: PublisherInput): Operator<unknown, unknown, unknown> {
  warnOfExtra('prepend', 1, arguments);
  const head = toPublisher('prepend', 'input', input);
  return (upstream) => concatenate(head, upstreamOf(upstream));
}

// RxJS's `concat` nests, so that each value of a long run of appends would pass through all the rest.
function concatenate<T, F>(head: Publisher<unknown>, tail: Publisher<unknown>): Publisher<T, F> {
  const parts = [head, tail] as [Publisher<T>, Publisher<T>];
  return Publisher.define(
    (credit) =>
      new Observable((subscriber) => {
        const open = relay(credit);
        const remaining = [parts[1], parts[0]];
        const openNext = serial(() => {
          const part = takeFirstPart(remaining);
          if (!part) return subscriber.complete();
          const partObserver = new OperatorObserver<T>(
            (value) => subscriber.next(value),
            () => {
              partObserver.unsubscribe();
              openNext();
            },
            (error) => subscriber.error(error),
          );
          partObserver.follow(open(part), subscriber);
        });
        openNext();
      }),
    { parts, ...holderOf(parts) },
  );
}

/** `remaining` is a stack, with the next part on top. A part that is itself a concatenation is taken apart. */
function takeFirstPart<T>(remaining: Publisher<T>[]): Publisher<T> | undefined {
  for (let part = remaining.pop(); part; part = remaining.pop()) {
    const { parts } = shortcutsOf<T>(part);
    if (!parts) return part;
    remaining.push(parts[1], parts[0]);
  }
  return undefined;
}
