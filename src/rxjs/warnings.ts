import type { Observable } from 'rxjs';
import { warn } from '../diagnostics/warn';
import { isFunction } from '../support/checks';
import { quote } from '../support/quote';
import { findAbove, isSubject, marksOf, openerOf } from './marks';

/** More waiting values or running inners than this are a flood. */
export const MOST = 1000;

/** A batch counts as its rows, up to a limit, so that a few large pages are no flood. */
export function weightOf(value: unknown): number {
  return (Array.isArray(value) && Math.min(value.length, 100)) || 1;
}

/** Says how the reader can find a step, given its source. */
export type Locate = (source: unknown) => string;

/** One subscription to a step that can fill up. */
export interface Step {
  stage: string;
  source: unknown;
  locate: Locate;
  hasWarned?: boolean;
}

/** Why values keep coming: the Observable that cannot wait, or the cure in words. */
export type Cause = Observable<unknown> | string;

export function warnOfQueue(step: Step, cause: Cause, problem = 'values wait here'): void {
  if (step.hasWarned) return;
  step.hasWarned = true;
  tell('unpaced', step, `over 1,000 ${problem}. ${typeof cause === 'string' ? cause : cureFor(cause)}`);
}

export function warnOfInners(step: Step, inner: unknown): void {
  // With a limit, the groups that find no slot would lose their values. And a source that cannot wait would fill its queue.
  if (step.hasWarned) return;
  const cure = `Give it a limit, or Infinity${openerOf(step.source) ? '' : `. ${cureFor(step.source)}`}`;
  warnOfQueue(step, findAbove(inner, isGrouping) ?? cure, 'values run here at once');
}

export function warnOfStall(step: Step): void {
  const hint = "It may only be slow. If it needs its source's connection, give it its own";
  tell('stalled', step, `its source is paused, and nothing has moved. ${hint}`);
}

/** For a step with no callback: the nearest one above it, or else the frames of the application. */
export const locateAbove: Locate = (source) => {
  const callback = marksOf(findAbove(source, (each) => isFunction(marksOf(each)?.argument)))?.argument;
  if (isFunction(callback)) return quote(callback);
  // Those lie too far beneath RxJS's for the default length of a stack.
  const limit = Error.stackTraceLimit;
  Reflect.set(Error, 'stackTraceLimit', 100);
  const frames = String(new Error().stack).split('\n');
  Reflect.set(Error, 'stackTraceLimit', limit);
  return frames.filter((frame) => !/^Error|rxjs|node_modules|node:/.test(frame)).join('\n');
};

function isGrouping(each: Observable<unknown>): boolean {
  return 'key' in each;
}

function cureFor(source: unknown): string {
  if (findAbove(source, isGrouping)) return "For groupBy, use rx-combine's flatMap with a key";
  const cure = findAbove(source, openerOf)
    ? "An operator above it cannot wait. For share or shareReplay, use rx-combine's broadcast. Move any other into this step"
    : findAbove(source, isSubject)
      ? "A Subject cannot wait. Unless this pipeline feeds it, use produce or rx-combine's Channel"
      : 'Its source cannot wait. For new Observable or events, use from(stream) or produce. For a timer, use repeat';
  return `${cure}. Change any import from 'rxjs' to 'rx-combine/rxjs'`;
}

function tell(code: 'unpaced' | 'stalled', { stage, source, locate }: Step, problem: string): void {
  const place = locate(source);
  warn(code, stage, `${problem}. Look for: ${place}`, undefined, stage + place);
}
