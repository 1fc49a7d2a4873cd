// The names that merge inners, at most so many at a time. With a result selector or a scheduler, each stays RxJS's own.
import * as rx from 'rxjs';
import { hasMethod, isFunction } from '../support/checks';
import { gated, openerOf, type Stage } from './gated';
import { limiting } from './limit';
import { innerOpenerOf } from './readers';

type Project = (value: unknown, index: number) => unknown;

function merging(project: Project, concurrent: number): Stage {
  return limiting(
    (start) => rx.mergeMap((value, index) => start(project(value, index), index), concurrent),
    concurrent,
  );
}

export const mergeMap = ((project: Project, second?: unknown, third = Infinity) =>
  isFunction(second)
    ? rx.mergeMap(project as never, second as never, third)
    : merging(project, typeof second === 'number' ? second : third)) as typeof rx.mergeMap;

export const flatMap: typeof rx.flatMap = mergeMap;

export const concatMap = ((project: Project, selector?: undefined) =>
  mergeMap(project as never, isFunction(selector) ? selector : undefined, 1)) as typeof rx.concatMap;

export const mergeAll = ((concurrent?: number) => mergeMap(rx.identity as never, concurrent)) as typeof rx.mergeAll;

export const concatAll = (() => merging(rx.identity, 1)) as typeof rx.concatAll;

// With several inners at once, the state that each starts from depends on when it starts. So only its own limit paces it.
export const mergeScan = ((
  next: (state: unknown, value: unknown, index: number) => unknown,
  seed: unknown,
  concurrent = Infinity,
) =>
  limiting(
    (start) => rx.mergeScan((state, value, index) => start(next(state, value, index), index), seed, concurrent),
    concurrent,
    concurrent === 1,
  )) as typeof rx.mergeScan;

export const merge = ((...args: never[]) => {
  const [inputs, concurrent] = splitLimit(args);
  // `merge(x)` is `x` itself.
  const isItself = inputs.length === 1 && (inputs[0] as unknown) instanceof rx.Observable;
  return isItself ? rx.merge(...args) : joined(rx.merge(...args), inputs, concurrent);
}) as typeof rx.merge;

export const concat = ((...args: never[]) => joined(rx.concat(...args), args, 1)) as typeof rx.concat;

export const mergeWith = ((...args: never[]): Stage => {
  const [others, concurrent] = splitLimit(args);
  return (source) => joined(rx.mergeWith(...args)(source), [source, ...others], concurrent);
}) as typeof rx.mergeWith;

export const concatWith = ((...others: never[]): Stage =>
  (source) =>
    joined(rx.concatWith(...others)(source), [source, ...others], 1)) as typeof rx.concatWith;

function splitLimit(args: unknown[]): [inputs: unknown[], concurrent: number] {
  const last = args.at(-1);
  return typeof last === 'number' ? [args.slice(0, -1), last] : [args, Infinity];
}

function joined(stock: rx.Observable<unknown>, inputs: unknown[], concurrent: number): rx.Observable<unknown> {
  // To pace what comes before a live input would be to subscribe to that later, and miss its values.
  const wouldMiss = concurrent < Infinity && inputs.slice(1).some(isLive);
  const staysStock = wouldMiss || hasMethod<rx.SchedulerLike>(inputs.at(-1), 'schedule');
  const isPaced = !staysStock && inputs.some(innerOpenerOf);
  return gated(stock, isPaced ? openerOf(merging(rx.identity, concurrent)(rx.from(inputs))) : undefined);
}

/** Whether `input` is a subject, or is made from one by operators. */
function isLive(input: unknown): boolean {
  for (let each = input; each instanceof rx.Observable; each = each.source) if ('observed' in each) return true;
  return false;
}
