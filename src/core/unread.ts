import { Subscription } from 'rxjs';
import { Credit } from './credit';
import type { Publisher } from './publisher';
import { type Shortcuts, shortcutsOf } from './shortcuts';

/** The way to close a source unless it has been read, or several of those. */
export type Unread = ((credit: Credit) => void) | Unread[];

/** The shortcuts of a publisher that is made from `inputs`: it holds whatever they hold. */
export function holderOf(inputs: readonly Publisher<unknown>[]): Shortcuts<never> | undefined {
  let unread: Unread[] | undefined;
  for (const input of inputs) {
    const held = shortcutsOf(input).unread;
    if (held) (unread ??= []).push(held);
  }
  return unread && { unread };
}

/**
 * Has `owner` close, as it ends, the sources in `publisher` that were never reached. That is left to whoever subscribes
 * to the whole, because a `retry` inside it may still reach them.
 */
export function closeUnreadWith(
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
