import type { Publisher } from '../publisher';
import type { Chain } from '../rules/fusion';
import type { Unopened } from '../teardown/unopened';

/**
 * What a publisher tells of its own making, so that another part can do without subscribing to it. Each is optional, and
 * a publisher that has none still works: one from another version of this package, or one of the user's own.
 */
export interface Shortcuts<T = unknown> {
  /** The value of a `just`, which `flatMap`, a run of steps and the relay rule take as it is. */
  only?: [T];
  /** The promise behind it, which `flatMap` awaits by itself. */
  promise?: PromiseLike<T>;
  /** The synchronous steps at its end, and what comes before them. The next step joins them. */
  chain?: Chain;
  /** The two halves of an `append`, so that a long run of those is one loop. */
  parts?: [Publisher<T>, Publisher<T>];
  /** The function behind a `createPublisher`, which `verifyPublisher` tests without the guard that hides its faults. */
  unguarded?: (subscriber: never) => unknown;
  /** The streams and iterators that it holds, to be closed if a subscription never reaches them. */
  unread?: Unopened | undefined;
}

export const shortcuts = Symbol.for('rx-combine.shortcuts');

const NONE: Shortcuts<never> = {};

export function shortcutsOf<T>(publisher: object & Pick<Publisher<T>, 'open'>): Shortcuts<T> {
  return (publisher as Publisher<T>)[shortcuts] ?? NONE;
}

/** The shortcuts of a publisher that is made from `inputs`: it holds whatever they hold. */
export function holderOf(inputs: readonly Publisher<unknown>[]): Shortcuts<never> | undefined {
  let unread: Unopened[] | undefined;
  for (const input of inputs) {
    const held = shortcutsOf(input).unread;
    if (held) (unread ??= []).push(held);
  }
  return unread && { unread };
}
