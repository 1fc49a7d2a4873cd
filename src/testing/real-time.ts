import { afterMessage } from '../schedulers/next-turn';

// Taken at import, so that the helpers keep working when a test installs fake timers later.
const realSetTimeout = setTimeout;

export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => realSetTimeout(resolve, ms));
}

/** Resolves on the next turn of the event loop, when every promise that waits only on other promises has settled. */
export function settle(): Promise<void> {
  return typeof MessageChannel === 'function' ? new Promise(afterMessage) : pause(0);
}
