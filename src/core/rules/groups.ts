import { Observable, type Subscriber, Subscription } from 'rxjs';
import { isPublisher } from '../brand';

/**
 * The subject behind a group of RxJS's `groupBy` or a window of its `window` operators, if `value` is made from one.
 * These cannot wait: what they send before they have a subscriber is gone.
 */
export function groupBehind(value: unknown): Observable<unknown> | undefined {
  if (!(value instanceof Observable) || isPublisher(value)) return undefined;
  let origin: Observable<unknown> = value;
  // RxJS marks them in no other way. Its own `Subject` is known by shape, which keeps that class out of a bundle.
  while (origin.source && !('key' in origin)) origin = origin.source;
  const isPlainSubject = 'observed' in origin && Object.getPrototypeOf(origin.constructor) === Observable;
  return 'key' in origin || isPlainSubject ? origin : undefined;
}

/** Fails the stream if `group` sends a value before the returned receipt is called. */
export function guardWhileHeld(group: Observable<unknown>, subscriber: Subscriber<never>): () => void {
  const guard = watchGroup(group, () => subscriber.error(lostGroupValues()));
  subscriber.add(guard);
  return () => guard.unsubscribe();
}

export function watchGroup(group: Observable<unknown>, onValue: () => void): Subscription {
  // A group's failure is its source's, which the stream hears by itself.
  return group.subscribe({ next: onValue, error() {} });
}

export function lostGroupValues(): Error {
  return new Error(
    'A group or window sent values before it had a subscriber. Use flatMap(f, { maxPublishers, key }) in place of ' +
      'groupBy and collect(n) in place of a window, or give flatMap a slot for every group',
  );
}
