import { Observable, type Observer, type Subscriber, type Subscription } from 'rxjs';

/**
 * Subscribes `observer` for as long as `owner` lives. The link joins `owner` before the source runs, so a cancel
 * during a synchronous burst stops the burst; RxJS's `subscribe` would hand the link over too late.
 */
export function observe<T>(source: Observable<T>, owner: Subscription, observer: Partial<Observer<T>>): void {
  if (owner.closed) return;
  new Observable<T>((link) => {
    owner.add(link);
    source.subscribe(link);
  }).subscribe(observer);
}

/** `observe` for the inside of an operator: the endings pass on to `subscriber` unless they are handled. */
export function forward<T>(
  source: Observable<T>,
  subscriber: Subscriber<never>,
  next: (value: T) => void,
  complete = (): void => subscriber.complete(),
  error = (reason: unknown): void => subscriber.error(reason),
): void {
  observe(source, subscriber, { next, error, complete });
}
