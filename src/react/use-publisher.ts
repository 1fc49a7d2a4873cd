import { useEffect, useMemo, useRef, useSyncExternalStore } from 'react';
import { isObservable, type Observable } from 'rxjs';
import { Future } from '../publishers/future';
import { check } from '../support/checks';

type Snapshot<T> = { value: T } | { error: unknown } | undefined;

/** Sources in a row that are replaced by the very render that their value caused, before that is taken for a loop. */
const MOST_UNSHOWN = 3;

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
  requireSource('usePublisher', source);
  const latest = useMemo(() => new Latest(source), [source]);
  const snapshot = useSyncExternalStore(latest.subscribe, latest.read, latest.read);
  useLoopGuard(latest);
  if (!snapshot) return initial;
  if ('error' in snapshot) throw snapshot.error;
  return snapshot.value;
}

export function requireSource(caller: string, source: unknown): void {
  check(isObservable(source), caller, 'source', 'a publisher or an Observable', source);
}

/** A source that is made in the render is replaced whenever it publishes, so no value of it would ever show. */
function useLoopGuard(latest: { isUnshown: boolean }): void {
  const history = useRef({ last: latest, unshown: 0 }).current;
  const wasUnshown = latest.isUnshown;
  useEffect(() => {
    if (history.last !== latest && history.last.isUnshown) history.unshown++;
    if (wasUnshown) [latest.isUnshown, history.unshown] = [false, 0];
    history.last = latest;
    if (history.unshown < MOST_UNSHOWN) return;
    throw new TypeError('usePublisher: source is new at each render. Make it outside the component, or in useMemo');
  });
}

/** A store of the newest value. */
class Latest<T> {
  /** Whether it has had a value that no render has shown. */
  isUnshown = false;
  private snapshot: Snapshot<T>;
  private isLive = false;
  private readonly hasValue: boolean;

  constructor(private readonly source: Observable<T> & { value?: T }) {
    // A `Future`'s `value` is a promise, and not what it publishes.
    this.hasValue = 'value' in source && !(source instanceof Future);
  }

  /** While it is subscribed this goes by what was published, since a `Published` stores its value only afterwards. */
  readonly read = (): Snapshot<T> => {
    if (this.hasValue && !this.isLive && !this.holds(this.source.value))
      this.snapshot = { value: this.source.value as T };
    return this.snapshot;
  };

  readonly subscribe = (onChange: () => void): (() => void) => {
    const show = (snapshot: Snapshot<T>): void => {
      this.snapshot = snapshot;
      this.isUnshown = true;
      onChange();
    };
    let isSubscribed = false;
    this.isLive = true;
    const subscription = this.source.subscribe({
      // A value that is sent again may have been changed in place. Only the one that greets a subscriber is known.
      next: (value) => (isSubscribed || !this.holds(value)) && show({ value }),
      error: (error: unknown) => show({ error }),
    });
    isSubscribed = true;
    return () => {
      this.isLive = false;
      subscription.unsubscribe();
    };
  };

  private holds(value: unknown): boolean {
    return this.snapshot !== undefined && 'value' in this.snapshot && Object.is(this.snapshot.value, value);
  }
}
