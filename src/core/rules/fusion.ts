import { Observable } from 'rxjs';
import { forward } from '../../support/observe';
import type { Credit } from '../credit';
import { Publisher } from '../publisher';
import { shortcutsOf } from '../interop/shortcuts';

/** A synchronous operator that answers each value by itself: it changes the value, or it tests whether to keep it. */
export interface FusedOperator {
  isTest: boolean;
  /** Runs for each subscription, so that the function it returns can have state. */
  start(): (value: never) => unknown;
}

/** A linked list of fused operators, from the last back to the first. Other versions read all its fields by name. */
export interface Chain {
  source: Publisher<unknown>;
  /** The last operator, under its name in version 0.3. */
  step: FusedOperator;
  earlier: Chain | undefined;
}

/**
 * Adds an operator after `upstream`: the pass rule for a change, and the refund rule for a test, which gives one unit of
 * demand back for each value that it drops.
 *
 * Neighbouring ones share one RxJS stage. With RxJS's `map` and `filter`, a stage each, a chain is 1.5 times slower.
 */
export function fuse<T, F>(upstream: Publisher<unknown>, operator: FusedOperator): Publisher<T, F> {
  const { chain: earlier, unread } = shortcutsOf(upstream);
  const chain = { source: earlier?.source ?? upstream, step: operator, earlier };
  return Publisher.define((credit) => runFused(chain, credit), { chain, unread });
}

function runFused<T>(chain: Chain, credit: Credit): Observable<T> {
  const source = chain.source.open(credit);
  const { only } = shortcutsOf(chain.source);
  return new Observable((subscriber) => {
    const started: { isTest: boolean; apply(value: never): unknown }[] = [];
    for (let each: Chain | undefined = chain; each; each = each.earlier) {
      started.push({ isTest: each.step.isTest, apply: each.step.start() });
    }
    const next = (value: unknown): void => {
      try {
        for (let i = started.length - 1; i >= 0 && !subscriber.closed; i--) {
          const { isTest, apply } = started[i];
          if (!isTest) value = apply(value as never);
          else if (!apply(value as never)) return credit.add(1);
        }
      } catch (error) {
        return subscriber.error(error);
      }
      subscriber.next(value as T);
    };
    // Subscribing to a `just` would take a fifth of the time of a short inner publisher.
    if (only && !subscriber.closed && credit.take()) {
      next(only[0]);
      subscriber.complete();
    } else {
      forward(source, subscriber, next);
    }
  });
}
