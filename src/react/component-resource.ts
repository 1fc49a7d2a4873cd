import * as React from 'react';

/** Before React had `<Activity>`, it skipped an insertion effect's cleanup for a component behind a Suspense fallback. */
const TELLS_OF_EVERY_UNMOUNT = 'Activity' in React;

/** Something that a component keeps running. */
export abstract class ComponentResource {
  private isMounted = false;
  private isShown = false;
  /** Whether it goes on under a hidden `<Activity>`, as it must if it cannot be started again. */
  protected abstract readonly outlastsHiding: boolean;
  /** The component has been committed, though it may be hidden. */
  protected commit?(): void;
  /** It may be running already. */
  protected start?(): void;
  /** It may have stopped already. */
  protected abstract stop(): void;

  mount(): () => void {
    this.isMounted = true;
    this.commit?.();
    return () => {
      this.isMounted = false;
      // No other cleanup follows for a hidden component. React allows no update from here.
      if (!this.isShown) this.stopSoonUnless(() => this.isMounted);
    };
  }

  show(): () => void {
    this.isShown = true;
    this.start?.();
    return () => {
      this.isShown = false;
      if (!this.isMounted) this.stop();
      else if (!(this.outlastsHiding && TELLS_OF_EVERY_UNMOUNT)) this.stopSoonUnless(() => this.isShown);
    };
  }

  /** StrictMode and Fast Refresh undo an effect only to run it again at once. */
  private stopSoonUnless(isBack: () => boolean): void {
    queueMicrotask(() => {
      if (!isBack()) this.stop();
    });
  }
}

/**
 * An effect that StrictMode does not interrupt. React undoes a plain effect for that, for hiding and for an unmount, and
 * an insertion effect only for an unmount.
 */
export function useResource(resource: ComponentResource): void {
  React.useInsertionEffect(() => resource.mount(), [resource]);
  React.useEffect(() => resource.show(), [resource]);
}
