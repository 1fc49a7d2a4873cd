import { warnOfExtra } from '../diagnostics/arguments';
import { type Completion, requireCompletion } from '../core/completion';
import type { Demand } from '../core/demand';
import { Publisher } from '../core/publisher';
import { createPublisher, type Downstream } from '../publishers/create-publisher';

interface Connection<Output, Failure> {
  subscriber: Downstream<Output, Failure>;
  owed: Demand;
}

/**
 * A publisher that sends by hand, and records the demand and the cancels that reach it.
 *
 * @example
 * const source = new TestPublisher<number>();
 * source.pipe(collect(3)).subscribe(new TestSubscriber(2));
 * source.send(1);
 * console.log(source.requests, source.demands); // => [ 6 ] [ 5 ]
 */
export class TestPublisher<Output = unknown, Failure = never> extends Publisher<Output, Failure> {
  /** Each amount of demand that has arrived, whether it was requested or returned for a value. */
  readonly requests: Demand[] = [];
  /** How many subscriptions have been made. */
  subscriptionCount = 0;
  /** How many subscriptions have been cancelled. */
  cancelCount = 0;
  private readonly testConnections = new Set<Connection<Output, Failure>>();

  constructor() {
    warnOfExtra('TestPublisher', 0, arguments);
    super(createPublisher<Output, Failure>((subscriber) => this.accept(subscriber)));
  }

  /** The unmet demand of each live subscription, oldest first. */
  get demands(): Demand[] {
    return [...this.testConnections].map(({ owed }) => owed);
  }

  /** Sends `value` to each subscriber that is owed one. It throws if there is none, as the value would be lost. */
  send(value: Output): void {
    const takers = [...this.testConnections].filter(({ owed }) => owed > 0);
    if (takers.length === 0) throw new Error('TestPublisher.send: no subscriber has requested a value');
    for (const connection of takers) {
      if (!this.testConnections.has(connection) || connection.owed === 0) continue;
      connection.owed--;
      this.grant(connection, connection.subscriber.receive(value));
    }
  }

  /** Ends the live subscriptions. It takes new ones afterwards, so it can stand behind `retry`. */
  sendCompletion(completion: Completion<Failure>): void {
    requireCompletion('sendCompletion', completion);
    for (const connection of [...this.testConnections]) {
      if (this.testConnections.delete(connection)) connection.subscriber.receiveCompletion(completion);
    }
  }

  private accept(subscriber: Downstream<Output, Failure>): void {
    const connection = { subscriber, owed: 0 };
    this.testConnections.add(connection);
    this.subscriptionCount++;
    subscriber.receiveSubscription({
      request: (demand) => this.grant(connection, demand),
      cancel: () => {
        this.testConnections.delete(connection);
        this.cancelCount++;
      },
    });
  }

  private grant(connection: Connection<Output, Failure>, demand: Demand): void {
    if (demand === 0) return;
    connection.owed += demand;
    this.requests.push(demand);
  }
}
