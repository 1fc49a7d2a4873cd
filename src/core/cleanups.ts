import { messageOf } from '../support/format';
import { settle } from '../support/next-turn';
import { attempt, report } from '../support/report';
import type { Cancellable } from './cancellable';
import { type Completion, finished } from './completion';
import { Credit } from './credit';
import { warn } from './diagnostics';

/** The cleanups of the consumer that is cancelling now. It reaches sources beyond a `share` or a stock operator. */
let cancelling: Cleanups | undefined;

/** The sources that are still closing, for a consumer that waits for them as `for await` does. */
export class Cleanups {
  private readonly pending = new Set<Promise<unknown>>();
  private readonly errors: unknown[] = [];
  private concluded = false;

  /** Waits for `closing`, or only until `deadline` if that comes first. */
  add(closing: PromiseLike<unknown>, deadline?: Promise<unknown>): void {
    const closed = Promise.resolve(closing).catch((error: unknown) => {
      if (this.concluded) warnOfCleanup(error);
      else this.errors.push(error);
    });
    const awaited = deadline ? Promise.race([closed, deadline]) : closed;
    this.pending.add(awaited);
    void awaited.then(() => this.pending.delete(awaited));
  }

  cancel(lifetime: Cancellable): void {
    const outer = cancelling;
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    cancelling = this;
    attempt(
      () => lifetime.cancel(),
      (error) => this.errors.push(error),
    );
    cancelling = outer;
  }

  /** Cancels, waits for the sources to close, and throws the stream's failure or else the first error of a cleanup. */
  async conclude(lifetime: Cancellable, completion: Completion = finished): Promise<void> {
    this.cancel(lifetime);
    // The first wait lets a synchronous source, which may be what ended the stream, get back to its own teardown.
    do await Promise.all(this.pending);
    while (this.pending.size > 0);
    this.concluded = true;
    const errors = [...(completion.type === 'failure' ? [completion.error] : []), ...this.errors.splice(0)];
    errors.slice(1).forEach(warnOfCleanup);
    if (errors.length > 0) throw errors[0];
  }
}

/**
 * Closes a source. Its consumer waits for that and hears of a throw, if it can; otherwise a throw is reported.
 *
 * `blocker` is something that `close` is queued behind and that may never settle, such as a pending read. The consumer
 * gives it one turn of the event loop.
 */
export function cleanUp(credit: Credit | undefined, close: () => unknown, blocker?: PromiseLike<unknown>): void {
  const cleanups = credit?.scope?.cleanups ?? cancelling;
  if (!cleanups) return attempt(() => void Promise.resolve(close()).catch(report));
  const closing = new Promise((resolve) => resolve(close()));
  const deadline =
    blocker &&
    new Promise<void>((giveUp) => {
      let blocked = true;
      void Promise.allSettled([blocker]).then(() => (blocked = false));
      void settle().then(() => blocked && giveUp());
    });
  cleanups.add(closing, deadline);
}

function warnOfCleanup(value: unknown): void {
  warn('cleanup', 'values', `a source threw as it closed: ${messageOf(value)}. Catch that in its finally`, { value });
}
