import { useSyncExternalStore } from 'react';
import type { Observable } from 'rxjs';
import { warnOfExtra } from '../diagnostics/arguments';
import { Future } from '../publishers/future';
import { Listening, requireSource } from './listening';
import { useIsNewAtEachRender } from './new-at-each-render';
import { useIsOnServer } from './on-server';
import { serverValues } from './server-values';
import { useResource } from './component-resource';
import { usePerSource } from './use-per-source';

type Snapshot = { value: unknown } | { error: unknown } | undefined;

/**
 * The newest value of `source`, or `initial` until there is one. A source that has a `value`, such as a `Published` or a
 * `CurrentValueSubject`, needs no `initial`. A failure goes to the error boundary. A new `source` starts afresh, so make
 * it outside the component or in `useMemo`.
 *
 * Demand: asks for everything.
 *
 * @example
 * const ticks = timerPublisher(1000).autoconnect();
 * function Clock() {
 *   return usePublisher(ticks, new Date()).toLocaleTimeString();
 * }
 */
export function usePublisher<T>(source: Observable<T> & { readonly value: NoInfer<T> }): T;
export function usePublisher<T>(source: Observable<T>, initial: NoInfer<T>): T;
export function usePublisher<T, Initial = undefined>(source: Observable<T>, initial?: Initial): T | Initial;
export function usePublisher<T>(source: Observable<T>, initial?: T): T | undefined {
  warnOfExtra('usePublisher', 2, arguments);
  requireSource('usePublisher', source);
  // Such a source would be replaced whenever it published, and no value of it would ever show.
  if (useIsNewAtEachRender(source)) {
    throw new TypeError('usePublisher: source is new at each render. Make it outside the component, or in useMemo');
  }
  const latest = usePerSource(source, () => new Latest(source));
  // A server shows the value of the moment, whatever it has rendered before.
  if (useIsOnServer()) serverValues.delete(source);
  const snapshot = useSyncExternalStore(latest.subscribe, latest.read, latest.readAsServer);
  useResource(latest.listening);
  if (!snapshot) return initial;
  if ('error' in snapshot) throw snapshot.error;
  return snapshot.value as T;
}

/** A store of the newest value. */
class Latest {
  readonly listening: Listening<unknown>;
  private snapshot: Snapshot;
  private onChange: (() => void) | undefined;
  private readonly hasValue: boolean;

  constructor(private readonly source: Observable<unknown> & { value?: unknown }) {
    // A `Future`'s `value` is a promise, and not what it publishes.
    this.hasValue = 'value' in source && !(source instanceof Future);
    this.listening = new Listening(source, {
      // A value that is sent again may have been changed in place, so it renders. The exception is the current value
      // that a source sends as it is subscribed to, which is already shown.
      next: (value) => {
        if (this.listening.state === 'on' || !this.holds(value)) this.show({ value });
      },
      error: (error: unknown) => this.show({ error }),
    });
  }

  /** While it is subscribed this goes by what was published, since a `Published` stores its value only afterwards. */
  readonly read = (): Snapshot => {
    const isBehind = this.hasValue && this.listening.state === 'off' && !this.holds(this.source.value);
    if (isBehind) this.snapshot = { value: this.source.value };
    return this.snapshot;
  };

  /** A page hydrates in parts, and each must show what the first did, although its effects may have changed the source. */
  readonly readAsServer = (): Snapshot => {
    if (this.hasValue && !serverValues.has(this.source)) serverValues.set(this.source, { value: this.source.value });
    this.snapshot ??= serverValues.get(this.source);
    return this.snapshot;
  };

  readonly subscribe = (onChange: () => void): (() => void) => {
    this.onChange = onChange;
    // For what came while the component was hidden.
    onChange();
    return () => {
      this.onChange = undefined;
    };
  };

  private show(snapshot: Snapshot): void {
    this.snapshot = snapshot;
    this.onChange?.();
  }

  private holds(value: unknown): boolean {
    return this.snapshot !== undefined && 'value' in this.snapshot && Object.is(this.snapshot.value, value);
  }
}
