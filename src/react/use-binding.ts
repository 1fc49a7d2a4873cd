import { useCallback } from 'react';
import type { Observable } from 'rxjs';
import { warnOfExtra } from '../diagnostics/arguments';
import { check, hasMethod } from '../support/checks';
import { usePublisher } from './use-publisher';

/**
 * SwiftUI's `$model.name`: the value of a `Published` or a `CurrentValueSubject`, and a function that sets it. The
 * function stays the same for as long as `source` does.
 *
 * Demand: asks for everything.
 *
 * @example
 * function useName(model: { name: Published<string> }) {
 *   const [name, setName] = useBinding(model.name);
 *   return { name, clear: () => setName('') };
 * }
 */
export function useBinding<T>(source: Observable<T> & { value: NoInfer<T> }): [value: T, set: (value: T) => void] {
  warnOfExtra('useBinding', 1, arguments);
  const ok = hasMethod<Observable<T>>(source, 'subscribe') && 'value' in source;
  check(ok, 'useBinding', 'source', 'a Published or a CurrentValueSubject', source);
  const set = (value: T): void => {
    source.value = value;
  };
  return [usePublisher<T>(source), useCallback(set, [source])];
}
