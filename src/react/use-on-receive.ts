import { useEffect, useInsertionEffect, useRef, useState } from 'react';
import type { Observable } from 'rxjs';
import { requireFunction } from '../support/checks';
import { requireSource } from './use-publisher';

/**
 * SwiftUI's `onReceive`: runs the newest `action` for each value, and subscribes again only for a new `source`. A failure
 * goes to the error boundary.
 *
 * Demand: asks for everything.
 *
 * @example
 * const saved = new PassthroughSubject<string>();
 * function Toasts({ show }: { show: (text: string) => void }) {
 *   useOnReceive(saved, (name) => show(`Saved ${name}`));
 *   return null;
 * }
 */
export function useOnReceive<T>(source: Observable<T>, action: (value: T) => void): void {
  requireSource('useOnReceive', source);
  requireFunction('useOnReceive', 'action', action);
  const newest = useRef(action);
  const [failed, setFailed] = useState<{ error: unknown }>();
  // This kind of effect runs before all others, and React 18 does not warn of it on a server.
  useInsertionEffect(() => {
    newest.current = action;
  });
  useEffect(() => {
    const subscription = source.subscribe({
      next: (value) => newest.current(value),
      error: (error: unknown) => setFailed({ error }),
    });
    return () => subscription.unsubscribe();
  }, [source]);
  if (failed) throw failed.error;
}
