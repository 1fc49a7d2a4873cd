import { useEffect, useInsertionEffect, useRef, useState, useSyncExternalStore } from 'react';
import { requireFunction } from '../support/checks';
import { Owned } from './owned';
import { type Observed, requireObserved, useObservedObject } from './use-observed-object';

const neverChanges = () => (): void => {};

/**
 * SwiftUI's `@StateObject`: `useObservedObject` for a model that the component makes once, and disposes of at unmount.
 * That calls its `[Symbol.dispose]` or `dispose`. With neither, it cancels the cancellables and sets of them that are its
 * fields, as a deinit would. A model that was made for a render that React threw away is disposed of too.
 *
 * @example
 * class Stopwatch extends ObservableObject {
 *   readonly seconds = this.published(0);
 *   readonly ticking = timerPublisher(1000).autoconnect().sink(() => this.seconds.value++);
 * }
 * function Elapsed() {
 *   return useStateObject(() => new Stopwatch()).seconds.value;
 * }
 */
export function useStateObject<Model extends Observed>(create: () => Model): Model {
  requireFunction('useStateObject', 'create', create);
  const mayBeOnServer = useSyncExternalStore(
    neverChanges,
    () => false,
    () => true,
  );
  const make = (): Owned<Model> => {
    const model = create();
    requireObserved('useStateObject', `create's result`, model);
    return new Owned(model, mayBeOnServer);
  };
  const [owned, replace] = useState(make);
  const status = useRef({ isMounted: false, isActive: false }).current;

  // Unlike the others, this kind of effect is not undone and done again by StrictMode.
  useInsertionEffect(() => {
    owned.commit();
    status.isMounted = true;
    return () => void (status.isMounted = false);
  }, [owned]);

  useEffect(() => {
    status.isActive = true;
    Owned.disposeUncommitted();
    // It was given up for lost, or disposed of while the component was hidden.
    if (owned.isDisposed) return replace(make());
    return () => {
      status.isActive = false;
      // Either StrictMode is about to run the effect again, or the component is hidden.
      if (status.isMounted) queueMicrotask(() => status.isActive || owned.dispose());
      else owned.dispose();
    };
  }, [owned]);

  return useObservedObject(owned.model);
}
