import type { Subscription } from 'rxjs';
import { hasMethod } from '../../support/checks';
import { shared } from '../interop/copies';
import type { Credit } from '../credit';
import { teardownOf } from './teardown-scope';
import { SourceConsumedError } from '../errors';
import type { Publisher } from '../publisher';
import { shortcutsOf } from '../interop/shortcuts';

/** The way to close a stream or iterator unless it has been read, or several of those. */
export type Unopened = ((credit: Credit) => void) | Unopened[];

const used = /* @__PURE__ */ shared('used', new WeakSet<object>());

/** Marks an iterator or stream as used, or throws if it already is: reading it again would skip values in silence. */
export function claim<Source extends object>(source: Source): Source {
  if (used.has(source)) throw new SourceConsumedError();
  used.add(source);
  return source;
}

export function unlessClaimed(source: object, close: (credit: Credit) => unknown): Unopened {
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
  const { unread } = shortcutsOf(publisher);
  if (!unread) return;
  owner.add(() => {
    // A set visits what is added to it on the way, and a publisher that is used twice only once.
    const all = new Set([unread]);
    for (const each of all) {
      if (Array.isArray(each)) each.forEach((held) => all.add(held));
      else each(credit);
    }
  });
}
