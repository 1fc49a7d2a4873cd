import { Observable, type Subscriber, type Subscription } from 'rxjs';
import { forward } from '../../support/observe';
import { Credit, separateTrampolines, unlimited } from '../credit';
import { forgetFlush } from '../flush';
import type { Publisher } from '../publisher';
import { shortcutsOf } from '../interop/shortcuts';

/**
 * The relay rule, for upstreams that follow one another. Each starts with a fresh counter holding what is still owed.
 * That is counted from what comes out, because an upstream that is cancelled may take paid-for values with it.
 */
export function relay(credit: Credit): <T>(upstream: Publisher<T>) => Observable<T> {
  separateTrampolines(credit);
  let current: Credit | undefined;
  credit.watch((added) => current?.add(added));
  const counted = <T>(upstream: Publisher<T>): Observable<T> =>
    new Observable((subscriber) => {
      current = new Credit(credit.owed, credit);
      forward(upstream.open(current), subscriber, (value) => {
        credit.take();
        subscriber.next(value);
      });
    });
  return (upstream) => {
    forgetFlush(credit);
    if (credit.owed !== Infinity) return counted(upstream);
    const { only } = shortcutsOf(upstream);
    return only ? new Single(only[0]) : upstream.open(unlimited(credit));
  };
}

/** A faster `of(value)`. Only the library subscribes to it, so it can skip the guards of `Observable.subscribe`. */
class Single<T> extends Observable<T> {
  constructor(private readonly value: T) {
    super();
  }

  override subscribe(target?: unknown): Subscription {
    const subscriber = target as Subscriber<T>;
    subscriber.next(this.value);
    subscriber.complete();
    return subscriber;
  }
}
