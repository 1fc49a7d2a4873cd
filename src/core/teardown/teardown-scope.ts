// How a subscription ends. Cancelling it makes each source start to close, which may take a while and may throw.
// A source hands that work to its subscription's teardown scope, with `teardownOf(credit).close(…)`, and the scope decides
// who waits for it:
//
// - An `AwaitedTeardownScope` belongs to a `for await` loop or a `writeTo`, which waits for the work and throws its error.
//   "A loop" below means either.
// - A `TeardownScope` belongs to a run that consumers share. It forwards the work to the scopes of those consumers.
// - With neither, as under `sink`, nobody waits, and an error goes to RxJS's unhandled-error report.

import type { Subscription } from 'rxjs';
import { warnOfCleanupError } from '../../diagnostics/teardown';
import { isThenable } from '../../support/checks';
import { shared } from '../interop/copies';
import { onNextTurn } from '../../support/next-turn';
import { tryOrReport, report } from '../../support/report';
import { AnyCancellable } from '../cancellable';
import { type Completion, finished } from '../completion';
import type { Credit, ConsumerInfo } from '../credit';

/** A teardown scope, as a source sees it. It may be another version's, so `close` must keep its name and arguments. */
export interface Teardown {
  /**
   * Calls `close` at once, and has a loop wait for the promise that it returns.
   *
   * @param blocker What the closing is queued behind, such as a pending read. That may never settle, so a loop waits only
   * one turn of the event loop for it.
   * @param deadline Once this resolves, a loop waits no longer in any case.
   */
  close(close: () => unknown, blocker?: PromiseLike<unknown>, deadline?: Promise<unknown>): void;
}

/**
 * The scope whose `unsubscribe` is on the stack. A source inside a hand-written Observable has no counter that leads to
 * its scope, and without this no loop would wait for it.
 */
const cancelling = /* @__PURE__ */ shared<{ by?: Teardown | undefined }>('cancelling', {});

/** The scopes that a consumer has left in this run of synchronous code. One microtask serves them all. */
let toPrune: Set<TeardownScope> | undefined;

/**
 * Owns the teardown of one run of a pipeline. Cancelling it closes the sources, and it forwards that work to its
 * consumers.
 */
export class TeardownScope extends AnyCancellable implements Teardown {
  /** The `credit.scope` for its sources. Other versions read `scope`, `ending` and `cleanups` by these names. */
  readonly scope: ConsumerInfo = {
    ending: this,
    cleanups: { add: (closing, deadline) => this.close(() => closing, undefined, deadline) },
  };
  /** The scope of each consumer, and how many subscriptions it has to this run. */
  private readonly consumers = new Map<Teardown, number>();
  /** A run whose output is fed back into it is among its own consumers, and without this would forward for ever. */
  private isForwarding = false;

  /** Forwards to the consumer of `credit`, until `subscriber` leaves and this run goes on without it. */
  shareWith(credit: Credit, subscriber: Subscription): void {
    // A consumer with no scope, such as a `sink`, waits for nothing.
    if (!credit.scope?.cleanups) return;
    const consumer = teardownOf(credit);
    const count = (change: number): unknown =>
      this.consumers.set(consumer, (this.consumers.get(consumer) ?? 0) + change);
    count(1);
    subscriber.add(() => {
      count(-1);
      this.pruneLater();
    });
  }

  /** Returns whether a loop will wait. */
  close(close: () => unknown, blocker?: PromiseLike<unknown>, deadline?: Promise<unknown>): boolean {
    const consumers = [...this.consumers.keys()];
    if (consumers.length === 0 && cancelling.by) consumers.push(cancelling.by);
    const hasNobodyToTell = consumers.length === 0 || this.isForwarding;

    let closing: unknown;
    try {
      closing = close();
    } catch (error) {
      if (hasNobodyToTell) report(error);
      else closing = Promise.reject(error);
    }
    // A promise for a source that has closed already would stay in memory until the synchronous run is over.
    if (!isThenable(closing)) return false;
    const closed = Promise.resolve(closing);
    if (hasNobodyToTell) {
      closed.catch(report);
      return false;
    }

    this.isForwarding = true;
    const willWait = consumers.map((consumer) => trackClosing(consumer, closed, blocker, deadline));
    this.isForwarding = false;
    return willWait.includes(true);
  }

  override unsubscribe(): void {
    const outer = cancelling.by;
    if (this instanceof AwaitedTeardownScope || this.consumers.size > 0) cancelling.by = this;
    toPrune?.delete(this);
    try {
      super.unsubscribe();
    } finally {
      cancelling.by = outer;
    }
  }

  /**
   * A consumer that leaves may be the reason that this run is cancelled a moment later, and must then wait for the sources.
   * So it is forgotten only after a microtask, and only if the run has gone on.
   */
  private pruneLater(): void {
    if (this.closed) return;
    if (!toPrune) {
      const scopes = new Set<TeardownScope>();
      toPrune = scopes;
      void Promise.resolve().then(() => {
        toPrune = undefined;
        for (const { consumers } of scopes) {
          for (const [consumer, count] of consumers) if (count === 0) consumers.delete(consumer);
        }
      });
    }
    toPrune.add(this);
  }
}

/** A source is `blocked` while its closing is queued behind something else, such as a pending read. */
type SourceState = 'blocked' | 'closing' | 'closed';

/** The scope of a consumer that waits for its sources to close, as a `for await` loop does. */
export class AwaitedTeardownScope extends TeardownScope {
  /** Counts in place of a list of promises, which in an endless loop over inner publishers would grow without limit. */
  private readonly sources: Record<SourceState, number> = { blocked: 0, closing: 0, closed: 0 };
  /** Whether a blocked source has yet to be given its one turn of the event loop. */
  private mustWaitOneTurn = false;
  private onChange?: () => void;
  private allClosed?: Promise<void>;
  /** The first error of a source as it closed, until it has been thrown to the consumer. */
  private firstError?: { error: unknown; hasWarned: boolean };
  /** Whether the consumer has stopped waiting, so that nothing more can be thrown to it. */
  private isOver = false;

  override close(close: () => unknown, blocker?: PromiseLike<unknown>, deadline?: Promise<unknown>): boolean {
    const fail = (error: unknown): void => this.keepError(error);
    tryOrReport(() => {
      const closing = close();
      if (isThenable(closing)) this.track(Promise.resolve(closing).catch(fail), blocker, deadline);
    }, fail);
    return true;
  }

  override unsubscribe(): void {
    // RxJS throws what a teardown throws, which is then kept for the consumer like any other error of a source.
    this.close(() => super.unsubscribe());
  }

  /** Cancels, waits for the sources to close, and throws the stream's failure or else the first error of a source. */
  async conclude(completion: Completion = finished): Promise<void> {
    this.cancel();
    this.allClosed ??= this.waitForSources();
    await this.allClosed;
    const { firstError } = this;
    this.firstError = undefined;
    this.isOver = true;
    if (completion.type === 'failure') {
      if (firstError && !firstError.hasWarned) warnOfCleanupError(firstError.error);
      throw completion.error;
    }
    if (firstError) throw firstError.error;
  }

  /** Counts one source, and moves it from state to state. */
  private track(closed: Promise<unknown>, blocker?: PromiseLike<unknown>, deadline?: Promise<unknown>): void {
    let state: SourceState = blocker ? 'blocked' : 'closing';
    const moveTo = (next: SourceState) => (): void => {
      if (state === 'closed') return;
      this.sources[state]--;
      this.sources[next]++;
      state = next;
      this.onChange?.();
    };
    this.sources[state]++;
    if (blocker) this.mustWaitOneTurn = true;
    blocker?.then(moveTo('closing'), moveTo('closing'));
    void closed.then(moveTo('closed'));
    void deadline?.then(moveTo('closed'));
  }

  /** Only one error can be thrown, and only at the end, which may be far off. So any other case is a warning at once. */
  private keepError(error: unknown): void {
    const hasWarned = !this.closed || this.isOver || this.firstError !== undefined;
    if (hasWarned) warnOfCleanupError(error);
    if (!this.isOver) this.firstError ??= { error, hasWarned };
  }

  /** Waits for every source that is closing, and then one turn of the event loop for those that are still blocked. */
  private async waitForSources(): Promise<void> {
    // A synchronous source that ended the stream is still on the stack, and has yet to reach its own teardown.
    await undefined;
    const { sources } = this;
    while (sources.closing > 0 || (sources.blocked > 0 && this.mustWaitOneTurn)) {
      let cancelTurn: (() => void) | undefined;
      await new Promise<void>((resolve) => {
        this.onChange = resolve;
        if (sources.closing > 0) return;
        cancelTurn = onNextTurn(() => {
          this.mustWaitOneTurn = false;
          resolve();
        });
      });
      cancelTurn?.();
    }
  }
}

/** Hands `teardown` the promise of a source that is closing, and returns whether a loop will wait for it. */
export function trackClosing(
  teardown: Teardown,
  closed: Promise<unknown>,
  blocker?: PromiseLike<unknown>,
  deadline?: Promise<unknown>,
): boolean {
  const answer: unknown = teardown.close(() => closed, blocker, deadline);
  // The scope of an earlier version returns nothing, and may be a loop's.
  return answer !== false;
}

/** Stands in where the consumer has no scope. It is never cancelled. */
const UNAWAITED = /* @__PURE__ */ new TeardownScope();

/** The teardown scope that the source of `credit` closes through. */
export function teardownOf({ scope }: Credit): Teardown {
  if (scope?.ending) return scope.ending;
  const cleanups = scope?.cleanups;
  if (!cleanups) return UNAWAITED;
  // A consumer of version 0.2 has only `cleanups`, which takes a promise and knows nothing of blockers.
  return {
    close(...args) {
      const own = new AwaitedTeardownScope();
      own.close(...args);
      cleanups.add(own.conclude());
    },
  };
}
