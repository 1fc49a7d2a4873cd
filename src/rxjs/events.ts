import * as rx from 'rxjs';
import { hasMethod } from '../support/checks';
import { forward } from '../support/observe';
import { gated } from './gated';
import type { Open } from './marks';

/** A Node stream or a readline interface. */
interface Pausable {
  pause(): void;
  resume(): void;
  isPaused?(): boolean;
  paused?: boolean;
  closed?: boolean;
}

/** How many subscriptions keep each stream paused. */
const holders = /* @__PURE__ */ new WeakMap<Pausable, number>();

export const fromEvent = ((target: unknown, name: string, ...rest: []) => {
  const events = rx.fromEvent(target as EventTarget, name, ...rest) as rx.Observable<unknown>;
  if (!hasMethod<Pausable>(target, 'pause') || !hasMethod<Pausable>(target, 'resume'))
    return gated(events, undefined, 'live');
  return gated(events, name === 'data' || name === 'line' ? pausing(events, target) : undefined, 'stream');
}) as typeof rx.fromEvent;

/** What a paused stream has in hand still comes, and is passed on: held back, it would be cut off by the stream's end. */
function pausing(events: rx.Observable<unknown>, stream: Pausable): Open {
  return (gate) =>
    new rx.Observable((subscriber) => {
      const pause = gate.pauser(subscriber);
      let isHolding = false;
      const hold = (wanted: boolean): void => {
        if (isHolding === wanted) return;
        isHolding = wanted;
        const count = (holders.get(stream) ?? 0) + (wanted ? 1 : -1);
        holders.set(stream, count);
        if (wanted) void pause().then(() => hold(false));
        // A readline that has closed refuses both calls.
        else if (count === 0 && !stream.closed) stream.resume();
      };
      forward(events, subscriber, (value) => {
        subscriber.next(value);
        // A pause of the user's own is theirs to end.
        const isTheirs = !holders.get(stream) && (stream.isPaused?.() ?? stream.paused);
        if (!gate.isClosed || subscriber.closed || stream.closed || isTheirs) return;
        stream.pause();
        hold(true);
      });
      return () => hold(false);
    });
}
