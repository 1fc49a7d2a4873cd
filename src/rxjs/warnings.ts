import type { Observable } from 'rxjs';
import { warn } from '../core/diagnostics';
import { isFunction } from '../support/checks';
import { quote } from '../support/quote';
import { argument, findAbove, isSubject, openerOf } from './marks';

/** More waiting values or running inners than this are a flood. */
export const MOST = 1000;

/** One subscription to a step that can fill up. */
export interface Step {
  stage: string;
  source: unknown;
  callback?: unknown;
  hasWarned?: boolean;
}

/** Why values keep coming: the Observable that cannot wait, or the cure in words. */
export type Cause = Observable<unknown> | string;

export function warnOfQueue(step: Step, cause: Cause): void {
  warnOnce(step, 'values wait here, and more keep coming', cause);
}

export function warnOfInners(step: Step, inner: unknown): void {
  // With a limit, the groups that find no slot would lose their values.
  const cure = findAbove(inner, isGrouping) ?? 'Give it a limit, or Infinity if they must all run';
  warnOnce(step, 'inners run at once', cure);
}

export function warnOfStall(step: Step): void {
  const hint = 'It may only be slow. If it needs the paused source, or its connection, give it one of its own';
  tell('stalled', step, `its source is paused, and nothing has moved for 10 s or the process is ending. ${hint}`);
}

function isGrouping(each: Observable<unknown>): boolean {
  return 'key' in each;
}

function warnOnce(step: Step, problem: string, cause: Cause): void {
  if (step.hasWarned) return;
  step.hasWarned = true;
  tell('unpaced', step, `over 1,000 ${problem}. ${typeof cause === 'string' ? cause : cureFor(cause)}`);
}

function cureFor(source: Observable<unknown>): string {
  if (findAbove(source, isGrouping)) return "Replace groupBy with rx-combine's flatMap(f, { maxPublishers, key })";
  if (findAbove(source, openerOf)) {
    return "An operator above it stops the pacing. Import it from 'rx-combine/rxjs', or move it into or below this step. For share, use rx-combine's broadcast";
  }
  if (findAbove(source, isSubject)) return 'A Subject cannot wait. Feed it from produce(), or have its callers wait';
  return "Its source cannot wait. Import that from 'rx-combine/rxjs'. For new Observable use from(stream) or produce(), and for a timer defer(poll) with repeat({ delay })";
}

function tell(code: 'unpaced' | 'stalled', { stage, source, callback }: Step, problem: string): void {
  const near = callback ?? findAbove(source, (each) => isFunction(each[argument]))?.[argument];
  const place = isFunction(near) ? quote(near) : stack();
  warn(code, stage, `${problem}. Look for: ${place}`, undefined, stage + place);
}

/** The frames of the application, which lie too far beneath RxJS's for the default length of a stack. */
function stack(): string {
  const limit = Error.stackTraceLimit;
  Reflect.set(Error, 'stackTraceLimit', 100);
  const frames = String(new Error().stack).split('\n');
  Reflect.set(Error, 'stackTraceLimit', limit);
  return frames.filter((frame) => !/^Error|rxjs|node_modules|node:/.test(frame)).join('\n');
}
