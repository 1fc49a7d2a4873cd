import { tryOrReport } from './report';

interface SharedListener {
  listeners: Set<() => void>;
  callAll(): void;
}

/** Each signal gets one listener of ours. Node warns past ten of them, and takes linear time to add each. */
const bySignal = new WeakMap<AbortSignal, SharedListener>();

/** Calls `listener` when `signal` aborts, or now if it has, and returns a function that stops listening. */
export function onAbort(signal: AbortSignal, listener: () => void): () => void {
  if (signal.aborted) {
    listener();
    return () => {};
  }
  const { listeners, callAll } = bySignal.get(signal) ?? listenTo(signal);
  listeners.add(listener);
  return () => {
    const wasListening = listeners.delete(listener);
    if (!wasListening || listeners.size > 0) return;
    bySignal.delete(signal);
    signal.removeEventListener('abort', callAll);
  };
}

function listenTo(signal: AbortSignal): SharedListener {
  const listeners = new Set<() => void>();
  const sharedListener = { listeners, callAll: () => listeners.forEach((listener) => tryOrReport(listener)) };
  bySignal.set(signal, sharedListener);
  signal.addEventListener('abort', sharedListener.callAll);
  return sharedListener;
}
