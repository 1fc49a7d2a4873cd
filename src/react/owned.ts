import { Subscription } from 'rxjs';
import { dispose } from '../core/cancellable';
import { CancellableSet } from '../core/cancellable-set';
import { hasMethod } from '../support/checks';
import { attempt } from '../support/report';

/** How long a model that was made for a render waits for that render to be committed. */
const PATIENCE_MS = 5000;

/** React throws renders away without a word: under StrictMode, on a server, and when one suspends or fails. */
const uncommitted = new Set<Owned<object>>();

/** A model that a component has made, and that is disposed of once, whether or not the component ever mounts. */
export class Owned<Model extends object> {
  isDisposed = false;
  private readonly timer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly model: Model,
    mayBeOnServer: boolean,
  ) {
    uncommitted.add(this);
    const giveUp = (): unknown => uncommitted.has(this) && this.dispose();
    if (mayBeOnServer) queueMicrotask(giveUp);
    else this.timer = setTimeout(giveUp, PATIENCE_MS);
  }

  /** For after a commit, which has claimed every model that it uses. A render that is still to come makes its own anew. */
  static disposeUncommitted(): void {
    for (const owned of uncommitted) owned.dispose();
  }

  commit(): void {
    uncommitted.delete(this);
    clearTimeout(this.timer);
  }

  dispose(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    this.commit();
    attempt(() => deinit(this.model));
  }
}

/** The model's own way if it has one. Otherwise what Swift does at deinit, which is to cancel what the model stores. */
function deinit(model: object): void {
  if (hasMethod<Disposable>(model, dispose)) return model[dispose]();
  if (hasMethod<{ dispose(): void }>(model, 'dispose')) return model.dispose();
  const stored = Object.values(model).flatMap((field: unknown) => (field instanceof Set ? [...field] : field));
  for (const each of stored) {
    if (each instanceof CancellableSet) each.cancel();
    else if (each instanceof Subscription) each.unsubscribe();
  }
}
