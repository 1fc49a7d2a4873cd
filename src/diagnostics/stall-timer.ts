import type { Subscription } from 'rxjs';
import { nodeProcess } from '../support/node-process';

interface Platform {
  Zone?: { root: { run<T>(run: () => T): T } };
}

const STALL_SECONDS = 10;

/** The final check of each stall timer that is running. They share one `beforeExit` listener, since Node warns past ten. */
const finalChecks = new Set<() => void>();
const checkAll = (): void => finalChecks.forEach((finalCheck) => finalCheck());

/**
 * Returns a function to call when a wait begins, and whenever something moves. If `isWaiting()` still holds 10 to 11
 * seconds after the last call, or as Node runs out of work, this calls `onStall`, once in the life of `owner`.
 */
export function stallTimer(owner: Subscription, isWaiting: () => boolean, onStall: () => void): () => void {
  const { Zone } = globalThis as Platform;
  let timer: ReturnType<typeof setInterval> | undefined;
  let seconds = 0;
  let hasStalled = false;
  const stop = (): void => {
    clearInterval(timer);
    timer = undefined;
    const wasRunning = finalChecks.delete(finalCheck);
    if (wasRunning && finalChecks.size === 0) nodeProcess()?.off('beforeExit', checkAll);
  };
  const finalCheck = (): void => {
    hasStalled = isWaiting();
    stop();
    if (hasStalled) onStall();
  };
  // It counts ticks, so that a wait costs neither a timer of its own nor a look at the clock.
  const tick = (): void => {
    seconds++;
    if (!isWaiting() || seconds > STALL_SECONDS) finalCheck();
  };
  const start = (): typeof timer => setInterval(tick, 1000);
  owner.add(stop);
  return () => {
    seconds = 0;
    if (timer || hasStalled || owner.closed) return;
    // Angular takes a timer in its zone for unfinished work, as Node does one that is not unref'd.
    timer = Zone ? Zone.root.run(start) : start();
    (timer as { unref?(): void }).unref?.();
    if (finalChecks.size === 0) nodeProcess()?.on('beforeExit', checkAll);
    finalChecks.add(finalCheck);
  };
}
