// A stream or a generator holds resources from the moment that it is made. If a subscription ends before it reaches one,
// as in `a.pipe(append(stream), first())`, no teardown would close it. So each publisher lists those that it holds.
import type { Subscription } from 'rxjs';
import { hasMethod } from '../../support/checks';
import { shared } from '../interop/copies';
import type { Credit } from '../credit';
import { teardownOf } from './teardown-scope';
import { SourceConsumedError } from '../errors';
import type { Publisher } from '../publisher';
import { shortcutsOf } from '../interop/shortcuts';

/** A function that closes a stream or iterator unless it has been claimed, or a nested list of those. */
export type Unopened = CloseUnopened | Unopened[];

export interface CloseUnopened {
  (credit: Credit): void;
  /** Called as a subscription begins that may reach the source. It returns what to undo when that ends. */
  reserve?(): (() => void) | undefined;
}

/** The streams and iterators that have been read or closed. */
const used = /* @__PURE__ */ shared('used', new WeakSet<object>());

/** Marks an iterator or stream as used, or throws if it already is: reading it again would skip values in silence. */
export function claim<Source extends object>(source: Source): Source {
  if (used.has(source)) throw new SourceConsumedError();
  used.add(source);
  return source;
}

/** Makes the `Unopened` that calls `close`, unless a subscription has claimed `source` by then. */
export function unlessClaimed(source: object, close: (credit: Credit) => unknown): CloseUnopened {
  return (credit) => {
    if (used.has(source)) return;
    used.add(source);
    teardownOf(credit).close(() => close(credit));
  };
}

/** `unlessClaimed` for an iterable that is its own iterator, as a generator is. Any other has nothing open yet. */
export function unopenedIterator(iterable: object): Unopened | undefined {
  const isIterator = hasMethod<Iterator<unknown>>(iterable, 'next');
  return isIterator ? unlessClaimed(iterable, () => iterable.return?.()) : undefined;
}

/**
 * Has `owner` close, as it ends, the sources in `publisher` that were never reached. That is left to whoever subscribes
 * to the whole, because a `retry` inside it may still reach them.
 */
export function closeUnopenedWith(
  owner: Subscription,
  publisher: Pick<Publisher<unknown>, 'open'>,
  credit: Credit,
): void {
  const unopened = shortcutsOf(publisher).unread;
  if (!unopened) return;
  // Recursion would overflow on a deep pipeline. This loop also visits what it adds to the set, and each entry once.
  const all = new Set([unopened]);
  for (const each of all) {
    if (Array.isArray(each)) each.forEach((held) => all.add(held));
    else owner.add(each.reserve?.());
  }
  owner.add(() => {
    for (const each of all) if (!Array.isArray(each)) each(credit);
  });
}
