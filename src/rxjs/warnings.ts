import type { Observable } from 'rxjs';
import { warn } from '../core/diagnostics';
import { isFunction } from '../support/checks';
import { quote } from '../support/quote';
import { argument, findAbove, isSubject, openerOf } from './marks';

/** More waiting values or running inners than this are a flood. */
export const MOST = 1000;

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
  // With a limit, the groups that find no slot would lose their values.
  warnOfQueue(step, findAbove(inner, isGrouping) ?? 'Give it a limit, or Infinity', 'inners run at once');
}

export function warnOfStall(step: Step): void {
  const hint = "It may only be slow. If it needs its source's connection, give it its own";
  tell('stalled', step, `its source is paused, and nothing has moved. ${hint}`);
}

/** For a step with no callback: the nearest one above it, or else the frames of the application. */
export const locateAbove: Locate = (source) => {
  const callback = findAbove(source, (each) => isFunction(each[argument]))?.[argument];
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

function cureFor(source: Observable<unknown>): string {
  if (findAbove(source, isGrouping)) return "For groupBy, use rx-combine's flatMap with a key";
  if (findAbove(source, openerOf)) {
    return "An operator above it cannot wait. Import it from 'rx-combine/rxjs', or move it into this step. For share, use rx-combine's broadcast";
  }
  if (findAbove(source, isSubject)) return "A Subject cannot wait. Use produce, or rx-combine's Channel";
  return "Its source cannot wait. Import it from 'rx-combine/rxjs'. For new Observable, use from(stream) or produce. For a timer, use repeat";
}

function tell(code: 'unpaced' | 'stalled', { stage, source, locate }: Step, problem: string): void {
  const place = locate(source);
  warn(code, stage, `${problem}. Look for: ${place}`, undefined, stage + place);
}
