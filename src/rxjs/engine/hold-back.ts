// For what cannot be paused at its source: its events are queued, and take their turns in the gate's line.
import { Observable, type Subscription } from 'rxjs';
import type { StepMonitor } from '../../diagnostics/drop-in/step-monitor';
import { currentContext } from '../../support/context';
import { forward } from '../../support/observe';
import { Queue } from '../../support/queue';
import type { Gate } from './gate';

export interface HoldOptions {
  /** Whether a value goes straight on, though a burst is paused. `isSubscribed` is false during `subscribe`. */
  overtakes?(isSubscribed: boolean): boolean;
  /** Holds values whenever the gate is closed, and not only while it is blocked. A completion then goes with the last. */
  waitsForRoom?: boolean;
  /** This many held values are no sign of a flood. It is not a limit. */
  expected?: number;
  /** Hears of each change in the number of values that are held. */
  onHeld?(count: number): void;
  /** Counts the values that are held, in place of the gate's monitor. */
  monitor?: StepMonitor | undefined;
}

/**
 * Holds back the events of `source` while a burst that RxJS would have sent first is paused at `gate`. Once one is held,
 * those after it are held too, so they keep their order.
 */
export function holdBack<T>(source: Observable<T>, gate: Gate | undefined, options: HoldOptions = {}): Observable<T> {
  if (!gate) return source;
  const { overtakes, waitsForRoom, expected = 0, onHeld, monitor = gate.monitor } = options;
  return new Observable((subscriber) => {
    let held: Queue<() => void> | undefined;
    let values = 0;
    let isSubscribed = false;
    let completesWithLastValue = false;

    const hold = (event: () => void): void => {
      if (!held) reportCutOff(gate, subscriber, () => values > 0);
      held ??= new Queue();
      const events = held;
      events.push(inCurrentContext(event));
      // A turn may come out of order, since a burst that pauses again goes to the front. So each goes to the oldest.
      gate.wait(() => events.shift()(), true);
    };
    const holdValue = (value: T): void => {
      values++;
      monitor?.add(value, gate.pipeline, values <= expected);
      onHeld?.(values);
      hold(() => {
        monitor?.remove();
        values--;
        subscriber.next(value);
        onHeld?.(values);
        if (completesWithLastValue && values === 0) subscriber.complete();
      });
    };
    const next = (value: T): void => {
      const mustWait = waitsForRoom ? gate.isClosed : gate.isBlocked && !overtakes?.(isSubscribed);
      if (mustWait || held?.size) holdValue(value);
      else subscriber.next(value);
    };
    const end = (event: () => void): void => (held?.size || gate.isBlocked ? hold(event) : event());
    const complete = (): void => {
      // With a turn of its own it would wait for the work on the last value, and so would the inner that starts next.
      if (waitsForRoom && values > 0) completesWithLastValue = true;
      else end(() => subscriber.complete());
    };
    forward(source, subscriber, next, complete, (error) => end(() => subscriber.error(error)));
    isSubscribed = true;
  });
}

/** Whoever wakes the gate would otherwise lend `task` their `AsyncLocalStorage` context. */
export function inCurrentContext(task: () => void): () => void {
  const context = currentContext();
  return () => context(task);
}

/** Has a `dropped` warning given if `takeUntil` or a switch ends `subscription` while it `hasValues` in hand. */
export function reportCutOff(gate: Gate, subscription: Subscription, hasValues: () => unknown): void {
  subscription.add(() => {
    if (hasValues()) gate.pipeline.onCutOff?.();
  });
}
