import * as rx from 'rxjs';
import { requireCount, requireOptionalFunctions, requireOptions } from '../../support/checks';
import { type Completion, observer } from '../../core/completion';
import { Credit } from '../../core/credit';
import type { Demand } from '../../core/demand';
import { attempt } from '../../support/report';
import { fill, Outlet } from '../../core/rules/hold';
import type { Subscription } from '../../core/subscriber';
import { operator, type Operator } from '../operator';

/** The callbacks of `handleEvents`. Each runs before its event goes on. */
export interface EventHandlers<T, F> {
  receiveSubscription?: (subscription: Subscription) => void;
  receiveOutput?: (value: T) => void;
  receiveCompletion?: (completion: Completion<F>) => void;
  receiveCancel?: () => void;
  receiveRequest?: (demand: Demand) => void;
}

/**
 * Calls back at each event that passes this point, in either direction.
 *
 * Demand: passes it on.
 *
 * @example
 * just(1).pipe(handleEvents({ receiveRequest: console.log })).sink(() => {}); // => Infinity
 */
export function handleEvents<T, F>(handlers: EventHandlers<T, F> = {}): Operator<T, T, F> {
  const names = ['receiveSubscription', 'receiveOutput', 'receiveCompletion', 'receiveCancel', 'receiveRequest'];
  requireOptions('handleEvents', handlers, ...names);
  requireOptionalFunctions('handleEvents', handlers);
  return watchEvents(() => handlers);
}

/** `handleEvents` with handlers that are made for each subscription, and can ask if a delivery is under way. */
export function watchEvents<T, F>(
  createHandlers: (upstream: object, isDelivering: () => boolean) => EventHandlers<T, F>,
): Operator<T, T, F> {
  return operator(
    (upstream, credit) =>
      new rx.Observable((subscriber) => {
        // A counter of its own keeps the refunds of upstream operators out of the picture.
        const wanted = new Credit();
        // The handlers get the subscription, and what they request through it must not overrun the subscriber.
        const outlet = new Outlet(credit, subscriber);
        const link = new rx.Subscription();
        const handlers = createHandlers(upstream, () => outlet.delivering);
        let over = false;

        const request = (demand: Demand): void => {
          requireCount('request', 'demand', demand);
          if (demand === 0 || over) return;
          attempt(
            () => {
              handlers.receiveRequest?.(demand);
              wanted.add(demand);
            },
            (error) => subscriber.error(error),
          );
        };
        const cancel = (): void => {
          if (over) return;
          over = true;
          attempt(() => handlers.receiveCancel?.());
          link.unsubscribe();
        };
        const end = (completion: Completion<F>): void => {
          over = true;
          handlers.receiveCompletion?.(completion);
        };

        subscriber.add(cancel);
        subscriber.add(link);
        handlers.receiveSubscription?.({ request, cancel });
        credit.watch(request);
        request(credit.owed);
        const tapped = upstream.open(wanted).pipe(rx.tap(observer((value: T) => handlers.receiveOutput?.(value), end)));
        fill(outlet, tapped, link);
      }),
  );
}
