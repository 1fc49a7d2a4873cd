import { EMPTY, Observable, type OperatorFunction } from 'rxjs';
import { paceWhile } from '../core/pacing';
import { forward } from '../support/observe';
import { Queue } from '../support/queue';
import { Gate } from './gate';

const opener = Symbol();

/** Builds a pipeline again, for a step below it that brings a gate. */
export type Open<T = unknown> = (gate: Gate) => Observable<T>;

/** An operator of RxJS's, with its types left to the signature that we give it. */
export type Stage = OperatorFunction<unknown, unknown>;

type Gated<T> = Observable<T> & { [opener]?: Open<T>; [paceWhile]?: typeof paceFromRoot };

/** Marks a new Observable as able to take a gate. Subscribed to without one, it stays what RxJS made it. */
export function gated<T>(stock: Gated<T>, open: Open<T> | undefined): Observable<T> {
  if (open && stock !== (EMPTY as Observable<T>)) {
    stock[opener] = open;
    stock[paceWhile] = paceFromRoot;
  }
  return stock;
}

export function openerOf(input: unknown): Open | undefined {
  return (input as Gated<unknown> | undefined)?.[opener];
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
      events.push(event);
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

function paceFromRoot(this: Observable<unknown>, isFull: () => boolean): [Observable<unknown>, () => void] {
  const gate = new Gate(undefined, isFull);
  return [openerOf(this)?.(gate) ?? this, () => gate.wake()];
}
