import type { Completion } from '../core/completion';
import type { Demand } from '../core/demand';
import { format } from '../support/format';
import type { Subscription } from '../core/subscriber';
import { DemandExceededError, type Downstream } from '../publishers/create-publisher';

const RULES = {
  1: 'the subscription comes first, at most one completion comes last, and nothing follows a cancel',
  2: 'a subscriber never gets more values than it asked for',
  3: 'demand is never lost',
  5: 'the stack does not grow with the number of values',
};

/** How a scenario's subscriber behaves. */
export interface Conduct {
  initial: Demand;
  /** Runs for each value, and returns the further demand. */
  onValue?: (referee: Referee) => Demand | void;
}

/** A subscriber that notes the first breach of the contract. */
export class Referee implements Downstream<unknown, unknown> {
  count = 0;
  owed = 0;
  completion?: Completion;
  cancelled = false;
  breach?: string;
  private subscription?: Subscription;
  private delivering = false;

  constructor(private readonly conduct: Conduct) {}

  get isSubscribed(): boolean {
    return this.subscription !== undefined;
  }

  request(demand: Demand): void {
    if (demand === 0 || this.breach) return;
    this.owed += demand;
    this.subscription?.request(demand);
  }

  cancel(): void {
    if (this.cancelled) return;
    this.cancelled = true;
    this.subscription?.cancel();
  }

  broke(rule: keyof typeof RULES, how: string): void {
    this.breach ??= `rule ${rule} (${RULES[rule]}): ${how}`;
    this.cancel();
  }

  receiveSubscription(subscription: Subscription): void {
    if (this.subscription) return this.broke(1, 'it sent a second subscription');
    this.subscription = subscription;
    this.request(this.conduct.initial);
  }

  receive(): Demand {
    this.requireOpen('a value');
    if (this.owed === 0) this.broke(2, 'it sent a value that was not requested');
    if (this.delivering) this.broke(5, 'it recursed, sending a value from inside a request made during a delivery');
    if (this.breach) return 0;
    this.owed--;
    this.count++;
    this.delivering = true;
    const more = this.conduct.onValue?.(this) ?? 0;
    this.delivering = false;
    this.owed += more;
    return more;
  }

  receiveCompletion(completion: Completion): void {
    if (this.completion) this.broke(1, 'it completed twice');
    this.requireOpen('a completion');
    this.completion = completion;
    if (completion.type === 'finished') return;
    if (completion.error instanceof DemandExceededError) this.broke(2, 'it sent a value that was not requested');
    else this.broke(3, `it failed, where it should have finished: ${format(completion.error)}`);
  }

  private requireOpen(event: string): void {
    if (!this.subscription) this.broke(1, `it sent ${event} before the subscription`);
    if (this.completion) this.broke(1, `it sent ${event} after its completion`);
    if (this.cancelled) this.broke(1, `it sent ${event} after a cancel`);
  }
}
