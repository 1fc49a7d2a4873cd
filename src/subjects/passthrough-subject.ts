import { requireOptionalFunctions, requireOptions } from '../support/checks';
import { attempt } from '../support/report';
import { Hub } from './hub';
import { SubjectBase } from './subject-base';

/**
 * Broadcasts the values that you send, and keeps none.
 *
 * Demand: a subscriber with none misses the value, which `onDrop` reports. Subscribed to an upstream, it asks for
 * everything as soon as one of its own subscribers has asked for anything.
 *
 * @example
 * const taps = new PassthroughSubject<string>();
 * taps.send('too early');
 * taps.sink(console.log);
 * taps.send('tap'); // => tap
 */
export class PassthroughSubject<Output = void, Failure = never> extends SubjectBase<Output, Failure> {
  constructor(options: { onDrop?: (value: Output) => void } = {}) {
    requireOptions('PassthroughSubject', options, 'onDrop');
    requireOptionalFunctions('PassthroughSubject', options);
    const { onDrop } = options;
    const drop = (value: Output): void => attempt(() => onDrop?.(value));
    const hub = new Hub<Output>((value, members) => {
      for (const { subscriber, credit } of members) {
        if (credit.take()) subscriber.next(value);
        else if (!subscriber.closed) drop(value);
      }
    });
    super(hub, (credit) =>
      hub.open(
        (subscriber) => ({ subscriber, credit }),
        () => (credit.owed > 0 ? this.openFeeds() : credit.watch(() => this.openFeeds())),
      ),
    );
  }
}
