import { warnOfExtra } from '../diagnostics/arguments';
import { changeCounter, type ChangeCounter } from '../core/interop/change-counter';
import { Publisher } from '../core/publisher';
import { PublishedHub } from './published-hub';

/**
 * Swift's `@Published`: a property that is also a publisher of its values. As in Swift it publishes before it stores,
 * so inside a subscriber `.value` is still the old value. A write from there is queued. If writes that are made from the
 * old value go round until the [limit for cycles](demand.md#limits), the write that began it stands, with a warning.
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
  /** @internal */
  [changeCounter]: ChangeCounter = { stores: 0 };
  private readonly hub: PublishedHub<Value>;
  private stored: Value;

  constructor(value: Value) {
    warnOfExtra('Published', 1, arguments);
    const hub = new PublishedHub(value, (sent) => {
      this.stored = sent;
      this[changeCounter].stores++;
    });
    super((credit) => hub.follow(credit));
    this.hub = hub;
    this.stored = value;
  }

  /** The stored value. Writing it publishes. */
  get value(): Value {
    this.hub.wasRead = true;
    return this.stored;
  }

  set value(value: Value) {
    this.willChange?.();
    this.hub.send(value);
  }
}
