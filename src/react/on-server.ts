import { useSyncExternalStore, useTransition } from 'react';

const nothing = (): void => {};
const neverChanges = (): (() => void) => nothing;

/** Whether this render makes HTML, so that no commit will follow. React itself does not tell that from hydration. */
export function useIsOnServer(): boolean {
  let isServerOrHydration = false;
  // Snapshots that differed would force a render after hydration, and that breaks into parts that are yet to hydrate.
  useSyncExternalStore(neverChanges, nothing, () => void (isServerOrHydration = true));
  // The server's renderer, which can run in a browser too, gives every caller one function.
  const isShared = useTransition()[1] === useTransition()[1];
  return isServerOrHydration && (isShared || typeof document === 'undefined');
}
