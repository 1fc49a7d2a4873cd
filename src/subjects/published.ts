import { Publisher } from '../core/publisher';
import { LatestHub } from './latest-hub';

/**
 * Swift's `@Published`: a property that is also a publisher of its values. As in Swift it publishes before it stores,
 * so inside a subscriber `.value` is still the old value.
 *
 * Demand: a subscriber with none gets the newest value at its next request.
 *
 * @example
 * const name = new Published('Ada');
 * name.sink((next) => console.log(name.value, 'to', next)); // => Ada to Ada
 * name.value = 'Grace'; // => Ada to Grace
 */
export class Published<Value> extends Publisher<Value, never> {
  /** @internal */
  willChange?: () => void;
  private readonly hub: LatestHub<Value>;
  private stored: Value;

  constructor(value: Value) {
    const hub = new LatestHub(value, (sent) => (this.stored = sent));
    super((credit) => hub.follow(credit));
    this.hub = hub;
    this.stored = value;
  }

  /** The stored value. Writing it publishes. */
  get value(): Value {
    return this.stored;
  }

  set value(value: Value) {
    this.willChange?.();
    this.hub.send(value);
  }
}
