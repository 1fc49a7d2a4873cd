import { CycleError } from '../core/rules/cycle-limit';
import { warnOfWriteCycle } from '../diagnostics/subjects';
import { isObject } from '../support/checks';
import { LatestHub } from './latest-hub';

/**
 * The hub of a `Published`, whose subscribers read the old value. One that writes a changed copy of it undoes the change
 * that is being published, and its next copy undoes that, for ever. That slip is too easy to make to be worth a crash,
 * so when such a cycle has reached the limit of all cycles, the write that began it is restored.
 */
export class PublishedHub<T> extends LatestHub<T> {
  /** Whether `.value` has been read since the last write from outside. */
  wasRead = false;
  /** Whether a subscriber has then written an object, which is probably a changed copy of the old value. */
  private wasCopied = false;
  private isRestoring = false;

  override send(value: T): void {
    if (this.isRestoring) return;
    if (this.isDelivering) {
      if (this.wasRead && isObject(value)) this.wasCopied = true;
      return super.send(value);
    }
    this.wasRead = false;
    this.wasCopied = false;
    try {
      super.send(value);
    } catch (error) {
      if (!(error instanceof CycleError && this.wasCopied)) throw error;
      this.restore(value);
    }
  }

  /** Ignores what the subscribers write in response, which would start the cycle again. */
  private restore(value: T): void {
    this.isRestoring = true;
    super.send(value);
    this.isRestoring = false;
    warnOfWriteCycle(value);
  }
}
