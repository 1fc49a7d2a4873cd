// The operators that merge inners, at most so many at a time.
import * as rx from 'rxjs';
import { siteOf, type StepSite } from '../diagnostics/drop-in/step-monitor';
import { isFunction } from '../support/checks';
import { type CreateOperator, mergingStep } from './engine/merging-step';
import { findUpstream, missesValuesIfLate, type RxOperator } from './engine/pacing-info';
import { map } from './pass-through';
import { from } from './sources';

export type Project = (value: unknown, index: number) => unknown;

/** `project`, with RxJS's deprecated result selector applied to its inners if there is one. */
export function withSelector(project: Project, selector: unknown): Project {
  if (!isFunction(selector)) return project;
  const select = selector as (...args: unknown[]) => unknown;
  return (outer, i) => from(project(outer, i) as never).pipe(map((inner, j) => select(outer, inner, i, j)));
}

export function merging(site: StepSite, project: Project): RxOperator {
  const create: CreateOperator = (start) =>
    rx.mergeMap((value, index) => start(project(value, index), index, value) as never, site.limit);
  // To pace one inner is to start the next one later. Where that is seen to be live, none is paced.
  const isFlattening = project === rx.identity && (site.limit as number) < Infinity;
  return (source) => mergingStep(site, create, source, !(isFlattening && listsLiveInner(source)));
}

/** Whether `source` comes from `of` or `from` with a list that has a live Observable after its first. */
function listsLiveInner(source: rx.Observable<unknown>): boolean {
  const isLateAndLive = (inner: unknown, index: number): boolean => index > 0 && missesValuesIfLate(inner);
  return !!findUpstream(source, (_, info) => Array.isArray(info?.argument) && info.argument.some(isLateAndLive));
}

export const mergeMap = ((project: Project, second?: unknown, third?: number): RxOperator => {
  const limit = typeof second === 'number' ? second : third;
  return merging(siteOf(mergeMap, 'mergeMap', limit, project), withSelector(project, second));
}) as typeof rx.mergeMap;

export const flatMap: typeof rx.flatMap = mergeMap;

export const concatMap = ((project: Project, selector?: unknown): RxOperator =>
  merging(siteOf(concatMap, 'concatMap', 1, project), withSelector(project, selector))) as typeof rx.concatMap;

export const mergeAll = ((limit?: number): RxOperator =>
  merging(siteOf(mergeAll, 'mergeAll', limit ?? undefined), rx.identity)) as typeof rx.mergeAll;

export const concatAll = ((): RxOperator =>
  merging(siteOf(concatAll, 'concatAll', 1), rx.identity)) as typeof rx.concatAll;

type Accumulator = (state: unknown, value: unknown, index: number) => unknown;

export const mergeScan = ((accumulate: Accumulator, seed: unknown, limit?: number): RxOperator => {
  const site = siteOf(mergeScan, 'mergeScan', limit, accumulate);
  const create: CreateOperator = (start) =>
    rx.mergeScan((state, value, index) => start(accumulate(state, value, index), index, value), seed, limit);
  // With several inners at once, the state that each starts from depends on when it starts. So only its own limit paces it.
  return (source) => mergingStep(site, create, source, limit === 1);
}) as typeof rx.mergeScan;
