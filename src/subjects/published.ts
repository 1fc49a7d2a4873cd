import { warnOfExtra } from '../diagnostics/arguments';
import { warn } from '../diagnostics/warn';
import { ledger, type Ledger } from '../core/ledger';
import { Publisher } from '../core/publisher';
import { LatestHub } from './latest-hub';
import { WriteLoop } from './write-loop';

const LOOP =
  'a subscriber keeps writing a value made from .value, which is still the old one there. The write that began it ' +
  'stands. Make the new value from the one that you were sent, or use a CurrentValueSubject, which stores first';

/**
 * Swift's `@Published`: a property that is also a publisher of its values. As in Swift it publishes before it stores,
 * so inside a subscriber `.value` is still the old value. A write from there is queued. If writes that are made from the
 * old value go round in a circle, the write that began it stands, with a warning.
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
  [ledger]: Ledger = { stores: 0 };
  private readonly hub: LatestHub<Value>;
  private stored: Value;
  /** Lasts from a subscriber's first write to the next write from outside. */
  private writeLoop: WriteLoop | undefined;

  constructor(value: Value) {
    warnOfExtra('Published', 1, arguments);
    const hub = new LatestHub(value, (sent) => {
      this.stored = sent;
      this[ledger].stores++;
      this.writeLoop?.endTurn();
    });
    super((credit) => hub.follow(credit));
    this.hub = hub;
    this.stored = value;
  }

  /** The stored value. Writing it publishes. */
  get value(): Value {
    if (this.writeLoop) this.writeLoop.wasRead = true;
    return this.stored;
  }

  set value(value: Value) {
    const isAnswer = this.hub.busy;
    if (isAnswer && !(this.writeLoop ??= new WriteLoop()).allows(value)) return;
    this.willChange?.();
    if (!isAnswer) this.writeLoop = undefined;
    this.hub.send(value);
    if (isAnswer || !this.writeLoop?.isEndless) return;
    this.hub.send(value);
    warn('misuse', 'Published', LOOP, { value });
  }
}
