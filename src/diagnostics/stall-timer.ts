import type { Subscription } from 'rxjs';
import { nodeProcess } from '../support/node-process';

interface Platform {
  Zone?: { root: { run<T>(run: () => T): T } };
}

const PATIENCE_IN_SECONDS = 10;

/** The last look of each watchdog whose timer runs. They share one listener, since Node warns past ten. */
const lastLooks = new Set<() => void>();
const lookAtAll = (): void => lastLooks.forEach((look) => look());

/**
 * Returns a function to call when a wait begins, and whenever something moves. If `isWaiting()` still holds 10 to 11
 * seconds after the last call, or as Node runs out of work, this calls `speak`, once in the life of `owner`.
 */
export function watchdog(owner: Subscription, isWaiting: () => boolean, speak: () => void): () => void {
  const { Zone } = globalThis as Platform;
  let timer: ReturnType<typeof setInterval> | undefined;
  let seconds = 0;
  let hasSpoken = false;
  const stop = (): void => {
    clearInterval(timer);
    timer = undefined;
    if (lastLooks.delete(look) && lastLooks.size === 0) nodeProcess()?.off('beforeExit', lookAtAll);
  };
  const look = (): void => {
    hasSpoken = isWaiting();
    stop();
    if (hasSpoken) speak();
  };
  // It counts ticks, so that a wait costs neither a timer of its own nor a look at the clock.
  const start = (): typeof timer =>
    setInterval(() => (!isWaiting() || ++seconds > PATIENCE_IN_SECONDS) && look(), 1000);
  owner.add(stop);
  return () => {
    seconds = 0;
    if (timer || hasSpoken || owner.closed) return;
    // Angular takes a timer in its zone for unfinished work, as Node does one that is not unref'd.
    timer = Zone ? Zone.root.run(start) : start();
    (timer as { unref?(): void }).unref?.();
    if (lastLooks.size === 0) nodeProcess()?.on('beforeExit', lookAtAll);
    lastLooks.add(look);
  };
}
