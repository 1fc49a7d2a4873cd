import { EMPTY, identity, map, Observable, type Subscription } from 'rxjs';
import { marks, paceWhile } from '../core/pacing';
import { currentContext } from '../support/context';
import { forward } from '../support/observe';
import { Queue } from '../support/queue';
import { Gate } from './gate';
import { type Marked, type Nature, type Open, openerOf } from './marks';
import type { Cause } from './warnings';

/** Marks a new Observable as able to take a gate. Subscribed to without one, it stays what RxJS made it. */
export function gated(stock: Marked, open: Open | undefined, nature?: Nature, argument?: unknown): Observable<unknown> {
  if (stock === EMPTY) return stock;
  stock[marks] = { open, nature, argument };
  if (open) stock[paceWhile] = paceFromRoot;
  return stock;
}

/** RxJS's `defer`, in the class that an operator would give `source`: a subject stays a subject. */
export function perSubscription(source: Observable<unknown>, create: () => Observable<unknown>): Observable<unknown> {
  const result = map(identity)(source);
  result.subscribe = (...args: unknown[]): Subscription => create().subscribe(...(args as []));
  return result;
}

/** Runs `task` in its turn as a part of a burst, and in the caller's async context. */
export function waitInContext(gate: Gate, task: () => void): void {
  const context = currentContext();
  gate.wait(() => context(task), true);
}

/**
 * Holds back what `source` sends while a burst that RxJS would have sent first is paused. Values for which `overtakes`
 * holds go straight on.
 */
export function inTurn<T>(
  source: Observable<T>,
  gate: Gate | undefined,
  overtakes?: (isSubscribed: boolean) => boolean,
): Observable<T> {
  if (!gate) return source;
  return new Observable((subscriber) => {
    let held: Queue<() => void> | undefined;
    let isSubscribed = false;
    const send = (event: () => void): void => {
      if (!held?.size && !gate.isBlocked) return event();
      const events = (held ??= new Queue());
      const context = currentContext();
      events.push(() => context(event));
      // Each turn goes to the oldest, wherever in the line it falls.
      gate.wait(() => events.shift()(), true);
    };
    forward(
      source,
      subscriber,
      (value) =>
        !held?.size && (!gate.isBlocked || overtakes?.(isSubscribed))
          ? subscriber.next(value)
          : send(() => subscriber.next(value)),
      () => send(() => subscriber.complete()),
      (error) => send(() => subscriber.error(error)),
    );
    isSubscribed = true;
  });
}

/** A source that cannot wait, which says so when it runs through a closed gate. One value is only a reply, such as a page. */
export function unpaced<T>(source: Observable<T>, gate: Gate, cause: Cause = source): Observable<T> {
  return new Observable((subscriber) => {
    let sent = 0;
    forward(source, subscriber, (value) => {
      const isOverrun = sent++ > 0 && gate.isClosed;
      subscriber.next(value);
      if (isOverrun) gate.overrun(cause);
    });
  });
}

function paceFromRoot(this: Marked, isFull: () => boolean): [Observable<unknown>, () => void] {
  const gate = new Gate(undefined, isFull);
  return [openerOf(this)?.(gate) ?? this, () => gate.wake()];
}
