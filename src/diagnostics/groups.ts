import { warn } from './warn';

const LOST =
  'A group or window sent values before it had a subscriber. Use perKey(keyOf, pipeline) or ' +
  'flatMap(f, { maxPublishers, key }) in place of groupBy, and collect(n) in place of a window';

export function warnOfEarlyGroup(stage: string): void {
  warn('dropped', stage, LOST);
}

export function lostGroupError(): Error {
  return new Error(LOST);
}
