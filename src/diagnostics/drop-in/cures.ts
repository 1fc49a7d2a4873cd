// What stops the pacing of a step, and the edit that restores it.
import type { Observable } from 'rxjs';
import { findUpstream, gatedFactoryOf, isLive, isSubject } from '../../rxjs/engine/pacing-info';

/** Why values keep coming to a full step: the Observable that cannot wait, or else the cure itself. */
export type Obstacle = Observable<unknown> | string;

/** The cures that every pipeline may need. Those of one operator stand apart, so that other bundles do without them. */
export const CURES = {
  readAhead: 'Set pacing.readAhead = 16, so that the steps above it wait',
  neverPauses: 'Nothing is paused while pacing.readAhead is Infinity, as in an audit',
  limitAbove: 'A mergeMap above it runs too many inners at once. Give that a lower limit',
  liveInners: 'The step above it has live inners, which cannot wait. Move this work into them',
  groups: 'For groupBy, use perKey, which has a pipeline for each key',
  operator: 'An operator above it cannot wait. For share or shareReplay, use broadcast. Move any other into this step',
  subject: 'A Subject cannot wait. Unless this pipeline feeds it, use produce, or from(channel.values) of a Channel',
  source: 'Its source cannot wait. For new Observable or events, use from(stream) or produce. For a timer, use repeat',
  limit: 'Give it a limit, or Infinity if its inners are long-lived',
  longLived: 'Its inners are live, so a limit would starve the rest. Give it Infinity',
};

export const BUFFER_TIME_CURE =
  'A fast source makes one huge batch. Give the bufferTime above it a size: bufferTime(ms, null, 500)';
export const EXPAND_CURE =
  'The expand above it follows several branches at once. Give it a concurrency of 1, or run it for one seed at a time in concatMap';
export const JOIN_CURE =
  'Its inputs are subscribed to early, in case one is live. If none is, use from(inputs).pipe(concatAll()) or mergeAll(n) in place of concat or merge';
export const REPEAT_CURE =
  'The repeat above it does not wait, as its source or notifier may be live. Give it a delay in ms, and a source such as defer(poll)';
export const SWITCH_CURE = 'The switchMap above it cannot slow its source. Use concatMap there';
export const SHARED_STREAM_CURE =
  'fromEvent pauses only a stream that it alone reads, and no terminal. Use from(stream), with broadcast for several readers';

export function cureFor(obstacle: Obstacle): string {
  if (typeof obstacle === 'string') return obstacle;
  if (isGroup(obstacle)) return CURES.groups;
  if (findUpstream(obstacle, gatedFactoryOf)) return CURES.operator;
  return findUpstream(obstacle, isSubject) ? CURES.subject : CURES.source;
}

/** For a flood with no known obstacle, under a `pacing.readAhead` of `mark`. */
export function cureForMark(mark: number): string {
  if (mark === 0) return CURES.readAhead;
  return mark === Infinity ? CURES.neverPauses : CURES.limitAbove;
}

/** For a step with no limit. Under a limit, a group or other live inner that found no slot would miss its values. */
export function cureForInners(inner: unknown): string {
  if (isGroup(inner)) return `${CURES.longLived}. ${CURES.groups}`;
  return isLive(inner) ? CURES.longLived : CURES.limit;
}

function isGroup(input: unknown): boolean {
  return !!findUpstream(input, (each) => 'key' in each);
}
