import { Observable } from 'rxjs';
import { forward } from '../../support/observe';
import { Credit } from '../credit';
import type { Publisher } from '../publisher';

/**
 * The relay rule, for upstreams that follow one another. Each starts with a fresh counter holding what is still owed.
 * That is counted from what comes out, because an upstream that is cancelled may take paid-for values with it.
 */
export function relay(credit: Credit): <T>(upstream: Publisher<T>) => Observable<T> {
  let current: Credit | undefined;
  credit.watch((added) => current?.add(added));
  return (upstream) =>
    new Observable((subscriber) => {
      const isCounted = credit.owed !== Infinity;
      const opened = upstream.open((current = new Credit(credit.owed, credit)));
      if (!isCounted) return void opened.subscribe(subscriber);
      forward(opened, subscriber, (value) => {
        credit.take();
        subscriber.next(value);
      });
    });
}
