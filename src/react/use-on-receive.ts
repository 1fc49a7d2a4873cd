import { useEffect, useInsertionEffect, useRef, useState } from 'react';
import type { Observable } from 'rxjs';
import { warnOfExtra } from '../diagnostics/arguments';
import { warnOfInlineSource } from '../diagnostics/react';
import { requireFunction } from '../support/checks';
import { Listening, requireSource } from './listening';
import { useIsNewAtEachRender } from './new-at-each-render';
import { useResource } from './component-resource';
import { usePerSource } from './use-per-source';

/**
 * SwiftUI's `onReceive`: runs the newest `action` for each value, and subscribes again only for a new `source`, so
 * make that in the model or in `useMemo`. A failure goes to the error boundary.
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
  warnOfExtra('useOnReceive', 2, arguments);
  requireSource('useOnReceive', source);
  requireFunction('useOnReceive', 'action', action);
  const newest = useRef(action);
  const [failed, setFailed] = useState<{ error: unknown }>();
  // This kind of effect runs before all others, and React 18 does not warn of it on a server.
  useInsertionEffect(() => {
    newest.current = action;
  });
  const isInline = useIsNewAtEachRender(source);
  useEffect(() => {
    if (isInline) warnOfInlineSource();
  }, [isInline]);
  const listening = usePerSource(
    source,
    () => new Listening(source, { next: (value) => newest.current(value), error: (error) => setFailed({ error }) }),
  );
  useResource(listening);
  if (failed) throw failed.error;
}
