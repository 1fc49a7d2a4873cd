// The names that open one Observable at a time, and hand it the gate.
import * as rx from 'rxjs';
import type { Gate } from './gate';
import { gated, inTurn, unpaced } from './gated';
import { openerOf, type Stage } from './marks';
import { type Project, selecting } from './merging';
import { open } from './readers';

export const defer = ((create: () => rx.ObservableInput<unknown>) => {
  const reopen = (gate?: Gate): rx.Observable<unknown> => rx.defer(() => open(create(), gate));
  return gated(reopen(), reopen, /Generator/.test({}.toString.call(create)) ? 'cold' : undefined);
}) as typeof rx.defer;

export const iif = ((
  condition: () => boolean,
  ifTrue: rx.ObservableInput<unknown>,
  ifFalse: rx.ObservableInput<unknown>,
) => defer(() => (condition() ? ifTrue : ifFalse))) as typeof rx.iif;

export const using = ((
  acquire: () => rx.Unsubscribable,
  create: (resource: unknown) => rx.ObservableInput<unknown>,
) => {
  const reopen = (gate?: Gate): rx.Observable<unknown> =>
    rx.using(acquire, (resource) => open(create(resource) || rx.EMPTY, gate));
  return gated(reopen(), reopen);
}) as typeof rx.using;

export const catchError = ((recover: (error: unknown, caught: rx.Observable<unknown>) => never): Stage =>
  (source) => {
    const reopen = (gate?: Gate): rx.Observable<unknown> =>
      rx.catchError((error, caught) => open(recover(error, caught), gate))(open(source, gate));
    return gated(reopen(), reopen);
  }) as typeof rx.catchError;

// Upstream is not paced, since when its values come decides which inners are cut short.
export const switchMap = ((given: Project, selector?: unknown): Stage =>
  (source) => {
    const project = selecting(given, selector);
    const switching = (gate?: Gate): Stage => rx.switchMap((value, index) => open(project(value, index), gate));
    // A live source switches at once. Any other waits for a paused inner, which RxJS would have sent whole.
    const overtakes = (isSubscribed: boolean): boolean => isSubscribed && !openerOf(source);
    const cause = openerOf(source) ? 'The switchMap above it cannot slow its source. Use concatMap there' : source;
    return gated(switching()(source), (gate) => {
      gate.onOpen?.(source);
      return switching(gate)(inTurn(unpaced(source, gate, cause), gate, overtakes));
    });
  }) as typeof rx.switchMap;

export const switchAll = (() => switchMap(rx.identity as never)) as typeof rx.switchAll;
