import { useMemo, useSyncExternalStore } from 'react';
import type { Observable } from 'rxjs';
import { check, hasMethod } from '../support/checks';

/** An `ObservableObject`, or anything that has its `objectWillChange`. */
export interface Observed {
  readonly objectWillChange: Observable<unknown>;
}

/**
 * SwiftUI's `@ObservedObject`: returns `model`, and renders again when it has changed.
 *
 * @example
 * class Counter extends ObservableObject {
 *   readonly count = this.published(0);
 * }
 * function Count({ counter }: { counter: Counter }) {
 *   return useObservedObject(counter).count.value;
 * }
 */
export function useObservedObject<Model extends Observed>(model: Model): Model {
  requireObserved('useObservedObject', 'model', model);
  const changes = useMemo(() => new Changes(model.objectWillChange), [model]);
  useSyncExternalStore(changes.subscribe, changes.count, changes.count);
  changes.renders++;
  return model;
}

export function requireObserved(caller: string, argument: string, model: Observed): void {
  const ok = hasMethod<Observable<unknown>>(model?.objectWillChange, 'subscribe');
  check(ok, caller, argument, 'an ObservableObject', model);
}

/** A store whose snapshot is the number of changes. */
class Changes {
  renders = 0;
  private heard = 0;

  constructor(private readonly signal: Observable<unknown> & { sendCount?: number }) {}

  /** Our subjects count their sends, which covers a change between the render and the subscription. */
  readonly count = (): number => this.heard + (this.signal.sendCount ?? 0);

  readonly subscribe = (onChange: () => void): (() => void) => {
    const notify = (): void => {
      this.heard++;
      onChange();
    };
    const subscription = this.signal.subscribe(() => {
      const before = this.renders;
      notify();
      // The signal comes before the change. React renders later, except under a legacy root, which needs telling again.
      if (this.renders > before) queueMicrotask(notify);
    });
    if (this.signal.sendCount === undefined) notify();
    return () => subscription.unsubscribe();
  };
}
