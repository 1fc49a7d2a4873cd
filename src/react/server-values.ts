import type { Observable } from 'rxjs';
import { warnOfExtra } from '../diagnostics/arguments';
import { shared } from '../core/interop/copies';
import { requireSource } from './listening';

/** For each source, the value that is in the server's HTML. */
export const serverValues = shared('serverValues', new WeakMap<object, { value: unknown }>());

/**
 * Says which value of `source` the server rendered, so that `usePublisher` and `useBinding` hydrate with that one and
 * then show the newest. It is for a source that can change before the first component that reads it has hydrated.
 *
 * @example
 * const theme = new Published('light');
 * setServerValue(theme, 'light');
 * theme.value = 'dark';
 */
export function setServerValue<T>(source: Observable<T>, value: NoInfer<T>): void {
  warnOfExtra('setServerValue', 2, arguments);
  requireSource('setServerValue', source);
  serverValues.set(source, { value });
}
