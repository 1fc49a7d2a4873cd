import { useSyncExternalStore, useTransition } from 'react';

const nothing = (): void => {};
const neverChanges = (): (() => void) => nothing;

/** Whether this render makes HTML, so that no commit will follow. React itself does not tell that from hydration. */
export function useIsOnServer(): boolean {
  let isServerOrHydration = false;
  const getServerSnapshot = (): void => {
    isServerOrHydration = true;
  };
  // Both snapshots are `undefined`. If they differed, React would render again after hydration, and that would discard
  // the server's HTML in the parts that are yet to hydrate.
  useSyncExternalStore(neverChanges, nothing, getServerSnapshot);
  // The server's renderer, which can run in a browser too, gives every caller one function.
  const isShared = useTransition()[1] === useTransition()[1];
  return isServerOrHydration && (isShared || typeof document === 'undefined');
}
