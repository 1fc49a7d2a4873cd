// The names that merge inners, at most so many at a time.
import * as rx from 'rxjs';
import { isFunction } from '../support/checks';
import { quote } from '../support/quote';
import { map } from './handing-on';
import { limiting, type Start } from './limit';
import type { Stage } from './marks';
import { from } from './sources';
import { type Locate, locateAbove } from './warnings';

export type Project = (value: unknown, index: number) => unknown;

/** `project`, with a result selector applied to its inners if there is one. */
export function selecting(project: Project, selector: unknown): Project {
  if (!isFunction(selector)) return project;
  const select = selector as (...args: unknown[]) => unknown;
  return (outer, i) => from(project(outer, i) as never).pipe(map((inner, j) => select(outer, inner, i, j)));
}

export function merging(stage: string, locate: Locate, project: Project, limit: number | undefined): Stage {
  const create = (start: Start): Stage => rx.mergeMap((value, i) => start(project(value, i), i, value) as never, limit);
  return limiting(stage, locate, create, limit);
}

export const mergeMap = ((project: Project, second?: unknown, third?: number) =>
  merging(
    'mergeMap',
    () => quote(project),
    selecting(project, second),
    typeof second === 'number' ? second : third,
  )) as typeof rx.mergeMap;

export const flatMap: typeof rx.flatMap = mergeMap;

export const concatMap = ((project: Project, selector?: unknown) =>
  merging('concatMap', () => quote(project), selecting(project, selector), 1)) as typeof rx.concatMap;

export const mergeAll = ((limit?: number) =>
  merging('mergeAll', locateAbove, rx.identity, limit ?? undefined)) as typeof rx.mergeAll;

export const concatAll = (() => merging('concatAll', locateAbove, rx.identity, 1)) as typeof rx.concatAll;

// With several inners at once, the state that each starts from depends on when it starts. So only its own limit paces it.
export const mergeScan = ((
  next: (state: unknown, value: unknown, index: number) => unknown,
  seed: unknown,
  limit?: number,
) =>
  limiting(
    'mergeScan',
    () => quote(next),
    (start) => rx.mergeScan((state, value, index) => start(next(state, value, index), index, value), seed, limit),
    limit,
    limit === 1,
  )) as typeof rx.mergeScan;
