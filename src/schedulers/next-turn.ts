/** The function that starts a turn here. It is looked up at each use, because fake timers replace it. */
export function turnStarter(): (callback: () => void) => unknown {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };
  return setImmediate ?? (typeof MessageChannel === 'function' ? afterMessage : setTimeout);
}

// Browsers stretch a chain of `setTimeout(0)` calls to 4 ms each, and to a second in a hidden tab.
export function afterMessage(callback: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    callback();
  };
  port2.postMessage(0);
}
