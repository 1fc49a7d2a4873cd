import { warnOfExtra } from '../diagnostics/arguments';
import { LatestHub } from './latest-hub';
import { SubjectBase } from './subject-base';

/**
 * Holds a value, and publishes it to each new subscriber and at each change.
 *
 * Demand: a subscriber with none gets the newest value at its next request. Subscribed to an upstream, it asks for
 * everything.
 *
 * @example
 * const volume = new CurrentValueSubject(3);
 * volume.sink(console.log); // => 3
 * volume.value += 1; // => 4
 */
export class CurrentValueSubject<Output, Failure = never> extends SubjectBase<Output, Failure> {
  private readonly hub: LatestHub<Output>;

  constructor(value: Output) {
    warnOfExtra('CurrentValueSubject', 1, arguments);
    const hub = new LatestHub(value);
    super(hub, (credit) => hub.follow(credit));
    this.hub = hub;
    this.openFeeds();
  }

  /** The newest value. Writing it is the same as `send`. */
  get value(): Output {
    return this.hub.latest;
  }

  set value(value: Output) {
    this.send(value);
  }
}
