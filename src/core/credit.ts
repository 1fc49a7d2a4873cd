import type { Trampoline } from '../support/serial';
import type { Teardown } from './teardown/teardown-scope';
import type { Dropper } from './rules/drop';

/** A `retry` that has subscribed again. */
export interface RetryAttempt {
  /** The counter that the `retry` was given, which is the same for all its attempts. Version 0.3 leaves it out. */
  owner?: Credit;
  /** The same, until a stage such as `deferred` deletes it to say that the next attempt may get another source. */
  credit?: Credit;
  isEndless: boolean;
  /** Called by a source that has failed for good, before it repeats `error`. */
  onRepeat(source: object, error: unknown, credit: Credit): void;
}

/** A failure that follows a flush, on its way downstream. */
export interface FlushedFailure {
  error: unknown;
  /** While it is, any error that arrives is this failure, whatever an RxJS operator has turned it into. */
  isBeingSent: boolean;
}

/** What a source learns of its consumer, besides demand. Every counter hands it on to those upstream of it. */
export interface ConsumerInfo {
  /** What its sources close through. Read it with `teardownOf`. */
  ending?: Teardown;
  /** The same, as version 0.2 knows it. */
  cleanups?: { add(closing: PromiseLike<unknown>, deadline?: Promise<unknown>): void };
  /** The consumer wants one value only, so that dropping later ones is no loss. */
  isTrigger?: boolean;
  /** The operator that shares a subject, and so answers for what the subject drops. */
  sharedBy?: Dropper;
  /** The nearest `retry`, from its second attempt on. */
  attempt?: RetryAttempt;
  /** The loops that the strides of a deep pipeline take turns on. */
  strideLoops?: Trampoline[];
}

/**
 * The demand counter that runs beside an RxJS chain. The subscriber adds to it; the source at the other end takes one
 * for each value and stops at zero. Operators that share it apply the pass rule, at no cost per value.
 */
export class Credit {
  /** How many stages lie between here and the consumer. */
  depth: number;
  scope: ConsumerInfo | undefined;
  /** Whether this stage or one after it limits demand, so that values may wait on their way. */
  isPaced: boolean;
  /** The failure from upstream that follows a flush. Version 0.3 sets `true`, so read it with `followsFlush`. */
  declare isFlushed?: FlushedFailure | true | undefined;
  private onGrow?: (added: number) => void;

  /** `downstream` is the counter of the stage that makes this one for its upstream. */
  constructor(
    public owed = 0,
    readonly downstream?: Credit,
  ) {
    this.depth = downstream?.depth ?? 0;
    this.scope = downstream?.scope;
    this.isPaced = owed !== Infinity || downstream?.isPaced === true;
  }

  add(demand: number): void {
    if (demand === 0 || this.owed === Infinity) return;
    this.owed += demand;
    this.onGrow?.(demand);
  }

  /** Pays for one value, if one is owed. */
  take(): boolean {
    if (this.owed === Infinity) return true;
    if (this.owed === 0) return false;
    this.owed -= 1;
    return true;
  }

  /** Calls `listener` after each later `add`. */
  watch(listener: (added: number) => void): void {
    const earlier = this.onGrow;
    this.onGrow = earlier
      ? (added) => {
          earlier(added);
          listener(added);
        }
      : listener;
  }

  /** For a source, in place of `watch`: runs `loop` now and after each `add`, except those that it is there to see. */
  drive(loop: () => void): void {
    const run = (): void => {
      this.onGrow = undefined;
      loop();
      this.onGrow = run;
    };
    run();
  }
}

export function unlimited(downstream?: Credit): Credit {
  return new Credit(Infinity, downstream);
}

/**
 * The scope of the ending that `subscriber` sends to, for a source that a stock RxJS operator keeps from its counter.
 * RxJS chains its subscribers by a field that is not public. Without that, such a source is found only as it is cancelled.
 */
export function consumerInfoBelow(subscriber: object): ConsumerInfo | undefined {
  let each: { destination?: object; scope?: ConsumerInfo } | undefined = subscriber;
  while (each && each.scope?.ending !== each) each = each.destination;
  return each?.scope;
}

/** A counter for a publisher whose first value is a signal. */
export function triggerCredit(downstream: Credit): Credit {
  const credit = new Credit(1, downstream);
  credit.scope = { ...downstream.scope, isTrigger: true };
  return credit;
}
