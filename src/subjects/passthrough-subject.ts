import { warnOfExtra } from '../diagnostics/arguments';
import type { Credit } from '../core/credit';
import { type DropOptions, dropperOf, tellOfDrop } from '../core/rules/drop';
import { requireOptions } from '../support/checks';
import { Hub, type Member } from './hub';
import { SubjectBase } from './subject-base';

/**
 * Broadcasts the values that you send, and keeps none.
 *
 * Demand: a subscriber with none misses the value, with a warning unless there is an `onDrop`. Subscribed to an upstream, it
 * asks for everything as soon as one of its own subscribers has asked for anything.
 *
 * @example
 * const taps = new PassthroughSubject<string>();
 * taps.send('too early');
 * taps.sink(console.log);
 * taps.send('tap'); // => tap
 */
export class PassthroughSubject<Output = void, Failure = never> extends SubjectBase<Output, Failure> {
  constructor(options: DropOptions<Output> = {}) {
    warnOfExtra('PassthroughSubject', 1, arguments);
    requireOptions('PassthroughSubject', options, 'onDrop');
    const dropper = dropperOf('PassthroughSubject', options);
    const hub = new Hub<Output, Member<Output> & { credit: Credit }>((value, members) => {
      for (const { subscriber, credit } of members) {
        if (credit.take()) subscriber.next(value);
        else if (!subscriber.closed) tellOfDrop(dropper, credit, value);
      }
    });
    super(hub, (credit) =>
      hub.open(
        (subscriber) => ({ subscriber, credit }),
        () => this.openFeedsOnDemand(credit),
      ),
    );
  }
}
