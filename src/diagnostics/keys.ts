import type { Subscription } from 'rxjs';
import { stallTimer } from './stall-timer';
import { warn } from './warn';

type Groups = ReadonlyMap<unknown, { pipeline?: { input: { readers: unknown[] } } | undefined }>;

const STALLED =
  `it waits for a key's pipeline that neither reads its values nor finishes. ` +
  'Have each pipeline finish when its values do, or raise size';

/** Returns the function that restarts the timer. A pipeline with just one subscriber to its values is only slow. */
export function watchForStalledKeys(owner: Subscription, isBlocked: () => boolean, groups: Groups): () => void {
  const hasSuspect = (): boolean => [...groups.values()].some(({ pipeline }) => pipeline?.input.readers.length !== 1);
  return stallTimer(
    owner,
    () => isBlocked() && hasSuspect(),
    () => warn('stalled', 'perKey', STALLED),
  );
}
