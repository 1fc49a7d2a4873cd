import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { type Completion, failure, observer } from '../../core/completion';
import { Credit } from '../../core/credit';
import type { Demand } from '../../core/demand';
import { DemandBuffer } from '../../core/rules/hold';
import type { Subscription } from '../../core/subscriber';
import { requireCount, requireOptionalFunctions, requireOptions } from '../../support/checks';
import { observe } from '../../support/observe';
import { tryOrReport } from '../../support/report';
import type { Kept } from '../loose-callbacks';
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
export function handleEvents<T extends V, F, V = T>(
  handlers?: EventHandlers<V, F>,
): Operator<T, Kept<T, V>['output'], F>;
export function handleEvents<T, F>(handlers: EventHandlers<T, F> = {}): Operator<T, T, F> {
  warnOfExtra('handleEvents', 1, arguments);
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
        // On a shared counter, `receiveRequest` would also hear what an upstream `filter` adds for the values it drops.
        const wanted = new Credit(0, credit);
        // The handlers get the subscription, and what they request through it must not overrun the subscriber.
        const buffer = new DemandBuffer(credit, subscriber);
        const connection = new rx.Subscription();
        const handlers = createHandlers(upstream, () => buffer.delivering);
        let hasEnded = false;

        const request = (demand: Demand): void => {
          requireCount('request', 'demand', demand);
          if (demand === 0 || hasEnded) return;
          tryOrReport(
            () => {
              handlers.receiveRequest?.(demand);
              wanted.add(demand);
            },
            (error) => subscriber.error(error),
          );
        };
        const cancel = (): void => {
          if (hasEnded) return;
          hasEnded = true;
          tryOrReport(() => handlers.receiveCancel?.());
          connection.unsubscribe();
        };
        const fail = (error: unknown): void => {
          buffer.end(failure(error));
          connection.unsubscribe();
        };
        const next = (value: T): void => {
          try {
            handlers.receiveOutput?.(value);
          } catch (error) {
            return fail(error);
          }
          if (!connection.closed) buffer.push(value);
        };
        const end = (completion: Completion<F>): void => {
          hasEnded = true;
          tryOrReport(() => handlers.receiveCompletion?.(completion), fail);
          if (!connection.closed) buffer.end(completion);
        };

        subscriber.add(cancel);
        subscriber.add(connection);
        handlers.receiveSubscription?.({ request, cancel });
        credit.watch(request);
        request(credit.owed);
        observe(upstream.open(wanted), connection, observer(next, end));
      }),
  );
}
