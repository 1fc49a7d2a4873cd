import { useSyncExternalStore, useTransition } from 'react';

const neverChanges = () => (): void => {};

/** Whether this render makes HTML, so that no commit will follow. React itself does not tell that from hydration. */
export function useIsOnServer(): boolean {
  const isServerOrHydration = useSyncExternalStore(
    neverChanges,
    () => false,
    () => true,
  );
  // The server's renderer, which can run in a browser too, gives every caller one function.
  const isShared = useTransition()[1] === useTransition()[1];
  return isServerOrHydration && (isShared || typeof document === 'undefined');
}
