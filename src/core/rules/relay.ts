import { Observable } from 'rxjs';
import { forward } from '../../support/observe';
import { Credit, unlimited } from '../credit';
import type { Publisher } from '../publisher';
import { shortcutsOf } from '../shortcuts';

/**
 * The relay rule, for upstreams that follow one another. Each starts with a fresh counter holding what is still owed.
 * That is counted from what comes out, because an upstream that is cancelled may take paid-for values with it.
 */
export function relay(credit: Credit): <T>(upstream: Publisher<T>) => Observable<T> {
  let current: Credit | undefined;
  credit.watch((added) => current?.add(added));
  const counted = <T>(upstream: Publisher<T>): Observable<T> =>
    new Observable((subscriber) => {
      forward(upstream.open((current = new Credit(credit.owed, credit))), subscriber, (value) => {
        credit.take();
        subscriber.next(value);
      });
    });
  return (upstream) => {
    if (credit.owed !== Infinity) return counted(upstream);
    const { only } = shortcutsOf(upstream);
    return only ? single(only[0]) : upstream.open(unlimited(credit));
  };
}

// RxJS's `of` would bring its readers of every kind of input into the bundle.
function single<T>(value: T): Observable<T> {
  return new Observable((subscriber) => {
    subscriber.next(value);
    subscriber.complete();
  });
}
