import { Observable } from 'rxjs';
import { forward } from '../../support/observe';
import type { Credit } from '../credit';
import { Publisher } from '../publisher';
import { shortcutsOf } from '../shortcuts';

/** A synchronous operator that answers each value by itself: it changes the value, or it tests whether to keep it. */
export interface Step {
  isTest: boolean;
  /** Runs for each subscription, so that the function it returns can have state. */
  start(): (value: never) => unknown;
}

/**
 * Adds a step after `upstream`: the pass rule for a change, and the refund rule for a test, which gives one unit of
 * demand back for each value that it drops.
 *
 * Neighbouring steps share one RxJS stage. With RxJS's `map` and `filter`, a stage each, a chain is 1.5 times slower.
 */
export function addStep<T, F>(upstream: Publisher<unknown>, step: Step): Publisher<T, F> {
  const { chain: [source, earlier] = [upstream, []], unread } = shortcutsOf(upstream);
  const steps = [...earlier, step];
  return Publisher.define((credit) => runSteps(source.open(credit), steps, credit), { chain: [source, steps], unread });
}

function runSteps<T>(source: Observable<unknown>, steps: Step[], credit: Credit): Observable<T> {
  return new Observable((subscriber) => {
    const started = steps.map(({ isTest, start }) => ({ isTest, apply: start() }));
    forward(source, subscriber, (value) => {
      try {
        for (let i = 0; i < started.length && !subscriber.closed; i++) {
          const { isTest, apply } = started[i];
          if (!isTest) value = apply(value as never);
          else if (!apply(value as never)) return credit.add(1);
        }
      } catch (error) {
        return subscriber.error(error);
      }
      subscriber.next(value as T);
    });
  });
}
