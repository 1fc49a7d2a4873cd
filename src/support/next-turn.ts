import { nodeProcess } from './node-process';

// Taken at import, so that `pause`, `repeat` and `settle` keep working when a test installs fake timers later.
const realSetTimeout = setTimeout;
const realClearTimeout = clearTimeout;

/** The function that starts a turn here. It is looked up at each use, because fake timers replace it. */
export function turnStarter(): (callback: () => void) => unknown {
  // Only Node's `setImmediate` will do: React Native's is a microtask, and that of Next's edge sandbox throws.
  const { setImmediate, MessageChannel } = globalThis as Partial<typeof globalThis>;
  return (nodeProcess() && setImmediate) || (MessageChannel ? afterMessage : setTimeout);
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
    // There is none, or a stub that throws.
    realSetTimeout(callback);
  }
}

export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => realSetTimeout(resolve, ms));
}

/** Calls back every `ms`, and returns the way to stop that. */
export function repeat(ms: number, callback: () => void): () => void {
  const tick = (): void => {
    timer = realSetTimeout(tick, ms);
    callback();
  };
  let timer = realSetTimeout(tick, ms);
  return () => realClearTimeout(timer);
}

/** Those that wait for the turn that is on its way. They share it, since each turn costs a channel. */
let waiting: Set<() => void> | undefined;

/**
 * Calls back on the next turn of the event loop, when every promise that waits only on other promises has settled, and
 * returns the way to call that off.
 */
export function onNextTurn(callback: () => void): () => void {
  if (!waiting) {
    afterMessage(() => {
      waiting = undefined;
      callbacks.forEach((each) => each());
    });
  }
  waiting ??= new Set();
  const callbacks = waiting.add(callback);
  return () => callbacks.delete(callback);
}

export function settle(): Promise<void> {
  return new Promise((resolve) => onNextTurn(resolve));
}
