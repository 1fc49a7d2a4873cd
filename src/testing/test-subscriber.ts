import { warnOfExtra } from '../diagnostics/arguments';
import { requireCount } from '../support/checks';
import type { Completion } from '../core/completion';
import type { Demand } from '../core/demand';
import type { Subscriber, Subscription } from '../core/subscriber';

/**
 * A subscriber that requests by hand and records what it gets. It asks for `initialDemand` when it is subscribed, and
 * returns `demandPerValue` for each value; both are 0 by default.
 *
 * @example
 * const subscriber = new TestSubscriber<number>(1);
 * publisher([1, 2, 3]).subscribe(subscriber);
 * subscriber.request(1);
 * console.log(subscriber.values, subscriber.completion); // => [ 1, 2 ] undefined
 */
export class TestSubscriber<Input = unknown, Failure = unknown> implements Subscriber<Input, Failure> {
  /** The values so far. */
  readonly values: Input[] = [];
  /** How the stream ended, once it has. */
  completion: Completion<Failure> | undefined;
  private subscription?: Subscription;

  constructor(
    private readonly initialDemand: Demand = 0,
    private readonly demandPerValue: Demand = 0,
  ) {
    warnOfExtra('TestSubscriber', 2, arguments);
    requireCount('TestSubscriber', 'initialDemand', initialDemand);
    requireCount('TestSubscriber', 'demandPerValue', demandPerValue);
  }

  request(demand: Demand): void {
    this.subscribed('request').request(demand);
  }

  cancel(): void {
    this.subscribed('cancel').cancel();
  }

  receiveSubscription(subscription: Subscription): void {
    this.subscription = subscription;
    subscription.request(this.initialDemand);
  }

  receive(value: Input): Demand {
    this.values.push(value);
    return this.demandPerValue;
  }

  receiveCompletion(completion: Completion<Failure>): void {
    this.completion = completion;
  }

  private subscribed(caller: string): Subscription {
    if (this.subscription) return this.subscription;
    throw new Error(`TestSubscriber.${caller}: it is not subscribed. Pass it to a publisher's subscribe() first`);
  }
}
