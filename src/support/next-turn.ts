import { nodeProcess } from './node-process';

// Taken at import, so that `pause`, `repeat` and `settle` keep working when a test installs fake timers later.
const realSetTimeout = setTimeout;
const realClearTimeout = clearTimeout;

/**
 * The function that schedules a turn of the event loop on this platform. It is looked up at each use, because fake
 * timers replace it.
 */
export function turnStarter(): (callback: () => void) => unknown {
  // Only Node's `setImmediate` will do: React Native's is a microtask, and that of Next's edge sandbox throws.
  const { setImmediate, MessageChannel } = globalThis as Partial<typeof globalThis>;
  if (nodeProcess() && setImmediate) return setImmediate;
  return MessageChannel ? afterMessage : setTimeout;
}

// Browsers stretch a chain of `setTimeout(0)` calls to 4 ms each, and to a second in a hidden tab.
function afterMessage(callback: () => void): void {
  try {
    const { port1, port2 } = new globalThis.MessageChannel();
    port1.onmessage = () => {
      port1.close();
      callback();
    };
    port2.postMessage(0);
  } catch {
    // The platform has no `MessageChannel`, or only a stub that throws.
    realSetTimeout(callback);
  }
}

export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => realSetTimeout(resolve, ms));
}

/** Calls back every `ms`, and returns a function that stops that. */
export function repeat(ms: number, callback: () => void): () => void {
  const tick = (): void => {
    timer = realSetTimeout(tick, ms);
    callback();
  };
  let timer = realSetTimeout(tick, ms);
  return () => realClearTimeout(timer);
}

/** The callbacks for the turn that has been scheduled. They share it, since each turn costs a `MessageChannel`. */
let waiting: Set<() => void> | undefined;

/**
 * Calls back on the next turn of the event loop, when every promise that waits only on other promises has settled, and
 * returns a function that cancels the call.
 */
export function onNextTurn(callback: () => void): () => void {
  const callbacks = waiting ?? new Set();
  callbacks.add(callback);
  if (!waiting) {
    waiting = callbacks;
    afterMessage(() => {
      waiting = undefined;
      callbacks.forEach((each) => each());
    });
  }
  return () => callbacks.delete(callback);
}

/** `onNextTurn`, as a promise. */
export function settle(): Promise<void> {
  return new Promise((resolve) => onNextTurn(resolve));
}
