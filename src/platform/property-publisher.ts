import { Observable } from 'rxjs';
import { warnOfExtra } from '../diagnostics/arguments';
import { Publisher } from '../core/publisher';
import { ReentrancyGuard } from '../core/rules/reentrancy';
import { NEWEST } from '../core/rules/limit';
import { PassthroughSubject } from '../subjects/passthrough-subject';
import { check, requireOneOf, requireOptions } from '../support/checks';
import { shared } from '../core/interop/copies';
import { interceptWrites, requireObservable } from './intercept-writes';

interface Observation {
  writes: PassthroughSubject<unknown>;
  subscribers: number;
  restore(): void;
}

const observations = shared('observations', new WeakMap<object, Map<PropertyKey, Observation>>());

/**
 * Key-value observing: publishes the current value of `object[key]`, unless `initial` is false, and then its value
 * after each write. It works on fields and on accessors with a setter, and puts the property back as it was when the
 * last subscriber leaves.
 *
 * Demand: a subscriber with none gets the newest value at its next request.
 *
 * @example
 * const player = { volume: 3 };
 * propertyPublisher(player, 'volume').sink(console.log); // => 3
 * player.volume = 4; // => 4
 */
export function propertyPublisher<Target extends object, Key extends keyof Target>(
  object: Target,
  key: Key,
  options: { initial?: boolean } = {},
): Publisher<Target[Key], never> {
  warnOfExtra('propertyPublisher', 3, arguments);
  check(Object(object) === object, 'propertyPublisher', 'object', 'an object', object);
  requireOptions('propertyPublisher', options, 'initial');
  const { initial = true } = options;
  requireOneOf('propertyPublisher', 'initial', initial, true, false);
  requireObservable(object, key);

  return Publisher.define(
    (credit) =>
      new Observable((subscriber) => {
        const guard = new ReentrancyGuard(credit, subscriber, NEWEST);
        const writes = writesTo(object, typeof key === 'number' ? String(key) : key);
        subscriber.add(writes.subscribe((value) => guard.push(value as Target[Key])));
        if (initial) guard.push(object[key]);
      }),
  );
}

/** All the subscribers of a property share one interception, so they can leave in any order. */
function writesTo(object: object, key: PropertyKey): Observable<unknown> {
  return new Observable((subscriber) => {
    const byKey = observations.get(object) ?? new Map<PropertyKey, Observation>();
    const observation = byKey.get(key) ?? startObserving(object, key);
    byKey.set(key, observation);
    observations.set(object, byKey);
    observation.subscribers++;
    observation.writes.subscribe(subscriber);
    return () => {
      observation.subscribers--;
      if (observation.subscribers > 0) return;
      byKey.delete(key);
      observation.restore();
    };
  });
}

function startObserving(object: object, key: PropertyKey): Observation {
  const writes = new PassthroughSubject<unknown>();
  return { writes, subscribers: 0, restore: interceptWrites(object, key, (value) => writes.send(value)) };
}
