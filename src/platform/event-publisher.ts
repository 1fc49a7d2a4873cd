import * as rx from 'rxjs';
import { check, hasMethod } from '../support/checks';
import { Publisher } from '../core/publisher';
import { dropUnowed } from '../core/rules/drop';

/** A Node `EventEmitter`, or anything with its two methods. */
interface EmitterLike {
  addListener(name: string | symbol, listener: (...args: unknown[]) => void): unknown;
  removeListener(name: string | symbol, listener: (...args: unknown[]) => void): unknown;
}

/** The event of a DOM target's `on<name>` handler, so that `'click'` gives a mouse event. */
type EventOf<Target, Name extends string> = Target extends { [Key in `on${Name}`]: infer Handler }
  ? NonNullable<Handler> extends (event: infer E extends Event) => unknown
    ? E
    : Event
  : Event;

/**
 * `NotificationCenter.publisher(for:)`, for an `EventTarget` or a Node emitter. An emitter's event with several
 * arguments is published as an array.
 *
 * Demand: drops the events that come while nothing is owed.
 *
 * @example
 * const center = new EventTarget();
 * eventPublisher(center, 'saved').sink((event) => console.log(event.type));
 * center.dispatchEvent(new Event('saved')); // => saved
 */
export function eventPublisher<Target extends EventTarget, Name extends string>(
  target: Target,
  name: Name,
): Publisher<EventOf<Target, Name>, never>;
export function eventPublisher<T = unknown>(
  target: EventTarget | EmitterLike,
  name: string | symbol,
): Publisher<T, never>;
export function eventPublisher(target: EventTarget | EmitterLike, name: string | symbol): Publisher<unknown, never> {
  const ok = hasMethod<EventTarget>(target, 'addEventListener') || hasMethod<EmitterLike>(target, 'addListener');
  check(ok, 'eventPublisher', 'target', 'an EventTarget or an event emitter', target);
  check(typeof name === 'string' || typeof name === 'symbol', 'eventPublisher', 'name', 'a string or symbol', name);
  const events = rx.fromEvent(target as EventTarget, name as string);
  return Publisher.define((credit) => events.pipe(dropUnowed(credit)));
}
