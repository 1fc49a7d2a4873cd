import type { Completion } from './completion';
import type { Demand } from './demand';

/** A subscriber's handle on its publisher: `request(demand)` adds to what is owed, and `cancel()` ends the stream. */
export interface Subscription {
  request(demand: Demand): void;
  cancel(): void;
}

/** A consumer that sets its own pace. It gets nothing until it requests it. */
export interface Subscriber<Input, Failure = unknown> {
  /** Comes first, and once. */
  receiveSubscription: (subscription: Subscription) => void;
  /** The demand that it returns is added to what is owed. */
  receive: (value: Input) => Demand | void;
  /** Comes last, at most once, and needs no demand. */
  receiveCompletion: (completion: Completion<Failure>) => void;
}
