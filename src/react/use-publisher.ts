import { useState, useSyncExternalStore } from 'react';
import { isObservable, type Observable } from 'rxjs';
import { Future } from '../publishers/future';
import { check } from '../support/checks';

type Snapshot<T> = { value: T } | { error: unknown } | undefined;

/** How often the source may change within one render. StrictMode accounts for a few, and React gives up at 25. */
const MOST_CHANGES = 10;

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
  const latest = useLatest(source);
  const snapshot = useSyncExternalStore(latest.subscribe, latest.read, latest.read);
  if (!snapshot) return initial;
  if ('error' in snapshot) throw snapshot.error;
  return snapshot.value;
}

export function requireSource(caller: string, source: unknown): void {
  check(isObservable(source), caller, 'source', 'a publisher or an Observable', source);
}

/**
 * Setting state in a render runs it again at once. That finds out a source which is made in the render: it would be
 * replaced whenever it published, and no value of it would ever show.
 */
function useLatest<T>(source: Observable<T>): Latest<T> {
  const [latest, replace] = useState(() => new Latest(source));
  if (latest.source === source) return latest;
  if (latest.changes >= MOST_CHANGES) {
    throw new TypeError('usePublisher: source is new at each render. Make it outside the component, or in useMemo');
  }
  const next = new Latest(source, latest.changes + 1);
  replace(next);
  return next;
}

/** A store of the newest value. */
class Latest<T> {
  private snapshot: Snapshot<T>;
  private isLive = false;
  private readonly hasValue: boolean;

  /** `changes` counts the sources since the last that was subscribed to. */
  constructor(
    readonly source: Observable<T> & { value?: T },
    public changes = 0,
  ) {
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
      onChange();
    };
    let isSubscribed = false;
    this.isLive = true;
    this.changes = 0;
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
