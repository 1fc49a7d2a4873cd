import type { Subscription } from 'rxjs';
import { isThenable } from '../support/checks';
import { shared } from '../support/copies';
import { messageOf } from '../support/format';
import { onNextTurn } from '../support/next-turn';
import { attempt, report } from '../support/report';
import { AnyCancellable } from './cancellable';
import { type Completion, finished } from './completion';
import type { Credit, Scope } from './credit';
import { warn } from '../diagnostics/warn';

/** An ending, as a source sees it. */
export interface Closer {
  /**
   * Calls `close`, and has a loop wait for its result. `blocker` is what that is queued behind and may never settle,
   * such as a pending read: a loop gives it one turn. After `deadline` it waits no longer in any case.
   */
  close(close: () => unknown, blocker?: PromiseLike<unknown>, deadline?: Promise<unknown>): void;
}

/** A source that knows no ending, such as one inside a hand-written Observable, goes by who is cancelling it. */
const cancelling = /* @__PURE__ */ shared<{ by?: Closer | undefined }>('cancelling', {});

/**
 * The end of one subscription. Cancelling it closes the sources, which close through it. It passes that on to its heirs,
 * the consumers that share the subscription. With none, nobody waits and a throw is reported.
 */
export class Ending extends AnyCancellable implements Closer {
  readonly scope: Scope = {
    ending: this,
    cleanups: { add: (closing, deadline) => this.close(() => closing, undefined, deadline) },
  };
  private readonly heirs = new Map<Subscription, Closer>();
  private isPassingOn = false;

  /** Makes the consumer of `credit` an heir, until `subscriber` leaves and this goes on without it. */
  shareWith(credit: Credit, subscriber: Subscription): void {
    if (!credit.scope?.cleanups) return;
    this.heirs.set(subscriber, endingOf(credit));
    subscriber.add(() => void Promise.resolve().then(() => this.closed || this.heirs.delete(subscriber)));
  }

  close(close: () => unknown, blocker?: PromiseLike<unknown>, deadline?: Promise<unknown>): void {
    const heirs = new Set(this.heirs.size > 0 ? this.heirs.values() : cancelling.by && [cancelling.by]);
    if (heirs.size === 0 || this.isPassingOn) return attempt(() => void Promise.resolve(close()).catch(report));
    const closing = new Promise((resolve) => resolve(close()));
    this.isPassingOn = true;
    for (const heir of heirs) heir.close(() => closing, blocker, deadline);
    this.isPassingOn = false;
  }

  override unsubscribe(): void {
    const outer = cancelling.by;
    if (this instanceof AwaitedEnding || this.heirs.size > 0) cancelling.by = this;
    try {
      super.unsubscribe();
    } finally {
      cancelling.by = outer;
    }
  }
}

/** The ending of a consumer that waits for its sources, as a loop does. It only counts them, since it may never end. */
export class AwaitedEnding extends Ending {
  private readonly sources = { blocked: 0, closing: 0, closed: 0 };
  private isPatient = false;
  private onChange?: () => void;
  private allClosed?: Promise<void>;
  /** The first throw of a source, until the consumer has had it. */
  private thrown?: { error: unknown; isTold: boolean };
  private isOver = false;

  override close(close: () => unknown, blocker?: PromiseLike<unknown>, deadline?: Promise<unknown>): void {
    const fail = (error: unknown): void => {
      const isTold = !this.closed || this.isOver || this.thrown !== undefined;
      if (isTold) warnOfThrow(error);
      if (!this.isOver) this.thrown ??= { error, isTold };
    };
    attempt(() => {
      const closing = close();
      if (!isThenable(closing)) return;
      let state: keyof typeof this.sources = blocker ? 'blocked' : 'closing';
      const moveTo = (next: typeof state) => (): void => {
        if (state === 'closed') return;
        this.sources[state]--;
        this.sources[(state = next)]++;
        this.onChange?.();
      };
      this.sources[state]++;
      this.isPatient ||= state === 'blocked';
      blocker?.then(moveTo('closing'), moveTo('closing'));
      for (const end of [Promise.resolve(closing).catch(fail), deadline]) void end?.then(moveTo('closed'));
    }, fail);
  }

  override unsubscribe(): void {
    this.close(() => super.unsubscribe());
  }

  /** Cancels, waits for the sources to close, and throws the stream's failure or else the first throw of a source. */
  async conclude(completion: Completion = finished): Promise<void> {
    this.cancel();
    await (this.allClosed ??= this.waitForSources());
    const { thrown } = this;
    [this.thrown, this.isOver] = [undefined, true];
    if (completion.type === 'failure' && thrown?.isTold === false) warnOfThrow(thrown.error);
    const first = completion.type === 'failure' ? completion : thrown;
    if (first) throw first.error;
  }

  private async waitForSources(): Promise<void> {
    // This lets a synchronous source, which may be what ended the stream, get back to its own teardown.
    await undefined;
    const { sources } = this;
    while (sources.closing > 0 || (sources.blocked > 0 && this.isPatient)) {
      let callOff: (() => void) | undefined;
      await new Promise<void>((resolve) => {
        this.onChange = resolve;
        if (sources.closing === 0) callOff = onNextTurn(() => ((this.isPatient = false), resolve()));
      });
      callOff?.();
    }
  }
}

const UNAWAITED = /* @__PURE__ */ new Ending();

/** The ending that a source closes through. A consumer of version 0.2 has only `cleanups`. */
export function endingOf({ scope }: Credit): Closer {
  const { ending, cleanups } = scope ?? {};
  if (ending || !cleanups) return ending ?? UNAWAITED;
  return {
    close(...args) {
      const own = new AwaitedEnding();
      own.close(...args);
      cleanups.add(own.conclude());
    },
  };
}

function warnOfThrow(value: unknown): void {
  warn('cleanup', 'values', `a source threw as it closed: ${messageOf(value)}. Catch that in its finally`, { value });
}
