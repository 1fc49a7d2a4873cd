import * as rx from 'rxjs';
import { warnOfExtra } from '../diagnostics/arguments';
import { pushed } from '../core/own-context';
import { Publisher } from '../core/publisher';
import { type DropOptions, dropperOf, dropUnowed } from '../core/rules/drop';
import { onAbort } from '../support/abort';
import { check, hasMethod, requireOneOf, requireOptionalSignal, requireOptions } from '../support/checks';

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

/** The options of `eventPublisher`, which are those of a DOM listener, and `onDrop`. */
export interface EventOptions<T> extends DropOptions<T> {
  capture?: boolean;
  passive?: boolean;
  /** Finishes after the first event. */
  once?: boolean;
  /** Finishes when it aborts. */
  signal?: AbortSignal;
}

/**
 * `NotificationCenter.publisher(for:)`, for an `EventTarget` or a Node emitter. An emitter's event with several
 * arguments is published as an array.
 *
 * Demand: drops the events that come while nothing is owed, with a warning unless there is an `onDrop`.
 *
 * @example
 * const center = new EventTarget();
 * eventPublisher(center, 'saved').sink((event) => console.log(event.type));
 * center.dispatchEvent(new Event('saved')); // => saved
 */
export function eventPublisher<Target extends EventTarget, Name extends string>(
  target: Target,
  name: Name,
  options?: EventOptions<EventOf<Target, Name>> | boolean,
): Publisher<EventOf<Target, Name>, never>;
export function eventPublisher<T = unknown>(
  target: EventTarget | EmitterLike,
  name: string | symbol,
  options?: EventOptions<T>,
): Publisher<T, never>;
export function eventPublisher(
  target: EventTarget | EmitterLike,
  name: string | symbol,
  given: EventOptions<never> | boolean = {},
): Publisher<unknown, never> {
  warnOfExtra('eventPublisher', 3, arguments);
  const isDom = hasMethod<EventTarget>(target, 'addEventListener');
  const ok = isDom || hasMethod<EmitterLike>(target, 'addListener');
  check(ok, 'eventPublisher', 'target', 'an EventTarget or an event emitter', target);
  check(typeof name === 'string' || typeof name === 'symbol', 'eventPublisher', 'name', 'a string or symbol', name);
  const options = typeof given === 'boolean' ? { capture: given } : given;
  requireOptions('eventPublisher', options, 'onDrop', 'once', 'signal', ...(isDom ? ['capture', 'passive'] : []));
  const dropper = dropperOf('eventPublisher', options);
  const { capture, passive, once, signal } = options;
  for (const [flag, value] of Object.entries({ capture, passive, once })) {
    requireOneOf('eventPublisher', flag, value ?? false, true, false);
  }
  requireOptionalSignal('eventPublisher', signal);

  const listening = { ...(capture && { capture }), ...(passive !== undefined && { passive }) };
  const events = rx.fromEvent(target as EventTarget, name as string, listening);
  // The listener's own `once` and `signal` would remove it, and leave the stream open for ever.
  return Publisher.define((credit) =>
    pushed(credit, signal ? events.pipe(rx.takeUntil(whenAborted(signal))) : events).pipe(
      dropUnowed(credit, dropper),
      once ? rx.take(1) : rx.identity,
    ),
  );
}

function whenAborted(signal: AbortSignal): rx.Observable<unknown> {
  return new rx.Observable((subscriber) => onAbort(signal, () => subscriber.next(signal)));
}
