// The names that open one Observable at a time, and hand it the gate.
import * as rx from 'rxjs';
import { gated, inTurn, openerOf, type Stage } from './gated';
import { open } from './readers';

export const defer = ((create: () => rx.ObservableInput<unknown>) =>
  gated(rx.defer(create), (gate) => rx.defer(() => open(create(), gate)))) as typeof rx.defer;

export const iif = ((
  condition: () => boolean,
  ifTrue: rx.ObservableInput<unknown>,
  ifFalse: rx.ObservableInput<unknown>,
) => defer(() => (condition() ? ifTrue : ifFalse))) as typeof rx.iif;

export const using = ((acquire: () => rx.Unsubscribable, create: (resource: unknown) => rx.ObservableInput<unknown>) =>
  gated(rx.using(acquire, create), (gate) =>
    rx.using(acquire, (resource) => open(create(resource) || rx.EMPTY, gate)),
  )) as typeof rx.using;

export const catchError = ((recover: (error: unknown, caught: rx.Observable<unknown>) => never): Stage =>
  (source) =>
    gated(rx.catchError(recover)(source), (gate) =>
      open(source, gate).pipe(rx.catchError((error, caught) => open(recover(error, caught), gate))),
    )) as typeof rx.catchError;

// Upstream is not paced, since when its values come decides which inners are cut short.
export const switchMap = ((project: (value: unknown, index: number) => never, selector?: undefined): Stage =>
  (source) => {
    const stock = rx.switchMap(project, selector)(source);
    if (selector) return stock;
    // A live source switches at once. Any other waits for a paused inner, which RxJS would have sent whole.
    const overtakes = (isSubscribed: boolean): boolean => isSubscribed && !openerOf(source);
    return gated(stock, (gate) =>
      inTurn(source, gate, overtakes).pipe(rx.switchMap((value, index) => open(project(value, index), gate))),
    );
  }) as typeof rx.switchMap;

export const switchAll = (() => switchMap(rx.identity as never)) as typeof rx.switchAll;
