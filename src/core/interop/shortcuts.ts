import type { Publisher } from '../publisher';
import type { Chain } from '../rules/fusion';
import type { Unopened } from '../teardown/unopened';

/**
 * What a publisher is made of, so that an operator can take a faster path than subscribing to it. Each is optional, and a
 * publisher that has none still works. Other versions read these fields, which must keep their names.
 */
export interface Shortcuts<T = unknown> {
  /** The value of a `just`, which `flatMap`, fused operators and the relay rule take as it is. */
  only?: [T];
  /** The promise behind it, which `flatMap` awaits by itself. */
  promise?: PromiseLike<T>;
  /** The fused operators at its end, and their source. A `map` or `filter` that follows joins them. */
  chain?: Chain;
  /** The two halves of an `append`, so that a long run of those is one loop. */
  parts?: [Publisher<T>, Publisher<T>];
  /** The function behind a `createPublisher`, which `verifyPublisher` tests without the guard that hides its faults. */
  unguarded?: (subscriber: never) => unknown;
  /** Its unopened streams and iterators, to be closed if a subscription never reaches them. The name is version 0.3's. */
  unread?: Unopened | undefined;
}

export const shortcuts = Symbol.for('rx-combine.shortcuts');

const NONE: Shortcuts<never> = {};

export function shortcutsOf<T>(publisher: object & Pick<Publisher<T>, 'open'>): Shortcuts<T> {
  return (publisher as Publisher<T>)[shortcuts] ?? NONE;
}

/** The shortcuts of a publisher that is made from `inputs`: it holds all their unopened sources. */
export function holderOf(inputs: readonly Publisher<unknown>[]): Shortcuts<never> | undefined {
  let unopened: Unopened[] | undefined;
  for (const input of inputs) {
    const held = shortcutsOf(input).unread;
    if (!held) continue;
    unopened ??= [];
    unopened.push(held);
  }
  return unopened && { unread: unopened };
}
