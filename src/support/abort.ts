import { tryOrReport } from './report';

interface Audience {
  listeners: Set<() => void>;
  tellAll(): void;
}

/** Each signal gets one listener of ours. Node warns past ten of them, and takes linear time to add each. */
const audiences = new WeakMap<AbortSignal, Audience>();

/** Calls `listener` when `signal` aborts, or now if it has, and returns the way to stop listening. */
export function onAbort(signal: AbortSignal, listener: () => void): () => void {
  if (signal.aborted) {
    listener();
    return () => {};
  }
  const { listeners, tellAll } = audiences.get(signal) ?? listenTo(signal);
  listeners.add(listener);
  return () => {
    if (!listeners.delete(listener) || listeners.size > 0) return;
    audiences.delete(signal);
    signal.removeEventListener('abort', tellAll);
  };
}

function listenTo(signal: AbortSignal): Audience {
  const listeners = new Set<() => void>();
  const audience = { listeners, tellAll: () => listeners.forEach((listener) => tryOrReport(listener)) };
  audiences.set(signal, audience);
  signal.addEventListener('abort', audience.tellAll);
  return audience;
}
