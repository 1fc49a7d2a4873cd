import { useEffect, useState } from 'react';
import { warnOfExtra } from '../diagnostics/arguments';
import { warnOfIgnoredOptions } from '../diagnostics/react';
import { isObject, requireFunction, requireOneOf } from '../support/checks';
import { withDeinit } from './deinit';
import { useIsOnServer } from './on-server';
import { Owned } from './owned';
import { useResource } from './component-resource';
import { type Observed, requireObserved, useObservedObject } from './use-observed-object';

/**
 * SwiftUI's `@StateObject`: `useObservedObject` for a model that the component makes once, and disposes of at unmount.
 * That calls its `[Symbol.dispose]` or `dispose`. With neither, it cancels the cancellables and sets of them that are its
 * fields. An `assign` to one of its `published` properties ends too. A model that was made for a render that React
 * threw away is disposed of, and one under a hidden `<Activity>` lives on.
 *
 * With `capture: true`, every `sink`, `assign` and `CancellableSet` that `create` made ends as well, and what was made
 * earlier and handed in is left alone. Without it, one that outlives the view gives a `leak` warning, unless `capture`
 * is `false`.
 *
 * @example
 * class Stopwatch extends ObservableObject {
 *   readonly seconds = this.published(0);
 *   constructor() {
 *     super();
 *     timerPublisher(1000).autoconnect().sink(() => this.seconds.value++);
 *   }
 * }
 * function Elapsed() {
 *   const stopwatch = useStateObject(() => new Stopwatch(), { capture: true });
 *   return usePublisher(stopwatch.seconds);
 * }
 */
export function useStateObject<Model extends Observed>(
  create: () => Model,
  options: { capture?: boolean | undefined } = {},
): Model {
  warnOfExtra('useStateObject', 2, arguments);
  requireFunction('useStateObject', 'create', create);
  // Version 0.2 ignored a second argument, such as a list of dependencies, so that must not throw.
  if (!isObject(options) || Object.keys(options).some((name) => name !== 'capture')) warnOfIgnoredOptions();
  const capture = options?.capture;
  if (capture !== undefined) requireOneOf('useStateObject', 'capture', capture, true, false);
  const isOnServer = useIsOnServer();
  const checked = (): Model => {
    const model = create();
    requireObserved('useStateObject', `create's result`, model);
    return model;
  };
  const make = (): Owned<Model> => new Owned(...withDeinit(checked, capture), isOnServer);
  const [owned, replace] = useState(make);
  useResource(owned);
  // A render that took too long has had its model disposed of. If React commits it after all, it needs a new one.
  useEffect(() => {
    if (owned.isDisposed) replace(make());
  }, [owned]);
  return useObservedObject(owned.model);
}
