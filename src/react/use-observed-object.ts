import { useMemo, useSyncExternalStore } from 'react';
import { type Observable, skip, Subscription } from 'rxjs';
import { warnOfExtra } from '../diagnostics/arguments';
import { isPublisher } from '../core/interop/brand';
import { changeCounterOf } from '../core/interop/change-counter';
import { check, hasMethod } from '../support/checks';

/** An `ObservableObject`, or anything that has its `objectWillChange`. */
export interface Observed {
  readonly objectWillChange: Observable<unknown>;
}

/**
 * SwiftUI's `@ObservedObject`: returns `model`, and renders again when it has changed, or when a `Published` that is
 * its field has. React Compiler sees one unchanging object, so prefer `usePublisher` and `useBinding` under it.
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
  warnOfExtra('useObservedObject', 1, arguments);
  requireObserved('useObservedObject', 'model', model);
  const changes = useMemo(() => new Changes(model), [model]);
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
  private readonly signal: Observable<unknown> & { sendCount?: number };
  /** The fields that are a `Published`, and do not fire the signal. */
  private readonly looseFields: Observable<unknown>[];

  constructor(private readonly model: Observed) {
    this.signal = model.objectWillChange;
    this.looseFields = Object.values(model)
      .filter(isPublisher)
      .filter((field) => changeCounterOf(field) && changeCounterOf(field) !== changeCounterOf(model));
  }

  /** Sends and stores are counted at their source, which covers a change before the subscription or after the signal. */
  readonly count = (): number =>
    [this.model, ...this.looseFields].reduce(
      (sum, holder) => sum + (changeCounterOf(holder)?.stores ?? 0),
      this.heard + (this.signal.sendCount ?? 0),
    );

  readonly subscribe = (onChange: () => void): (() => void) => {
    let willRecheck = false;
    // The signal comes before the change, and `flushSync` can render between the two, which would show the old state.
    const recheckLater = (): void => {
      if (willRecheck) return;
      willRecheck = true;
      queueMicrotask(() => {
        willRecheck = false;
        if (!subscription.closed) onChange();
      });
    };
    const notify = (): void => {
      const before = this.renders;
      this.heard++;
      onChange();
      // A legacy root has rendered at once, before the change was made. If no `ChangeCounter` sees that change, the
      // snapshot would stay the same and the view stale, so count one more.
      if (this.renders > before) this.heard++;
      recheckLater();
    };
    const subscription = new Subscription();
    for (const signal of [this.signal, ...this.looseFields.map(skip(1))]) subscription.add(signal.subscribe(notify));
    if (this.signal.sendCount === undefined) notify();
    recheckLater();
    return () => subscription.unsubscribe();
  };
}
