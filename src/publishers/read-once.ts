import { cleanUp } from '../core/cleanups';
import { SourceConsumedError } from '../core/errors';
import type { Unread } from '../core/unread';
import { hasMethod } from '../support/checks';

const used = new WeakSet<object>();

/** Marks an iterator or stream as used, or throws if it already is: reading it again would skip values in silence. */
export function claim<Source extends object>(source: Source): Source {
  if (used.has(source)) throw new SourceConsumedError();
  used.add(source);
  return source;
}

/** The way to close `source` if no subscription has claimed it. */
export function unlessClaimed(source: object, close: () => unknown): Unread {
  return (credit) => {
    if (used.has(source)) return;
    used.add(source);
    cleanUp(credit, close);
  };
}

/** `unlessClaimed` for an iterable that is its own iterator, as a generator is. Any other has nothing open yet. */
export function unreadIterator(iterable: object): Unread | undefined {
  const isIterator = hasMethod<Iterator<unknown>>(iterable, 'next');
  return isIterator ? unlessClaimed(iterable, () => iterable.return?.()) : undefined;
}
