import { warnOfExtra } from '../../diagnostics/arguments';
import { type DropOptions, dropperOf } from '../../core/rules/drop';
import { ConnectablePublisher, type Junction } from '../../publishers/connectable';
import { PassthroughSubject } from '../../subjects/passthrough-subject';
import { ReplaySubject } from '../../subjects/replay-subject';
import { requireCount, requireOptions } from '../../support/checks';
import type { Operator } from '../operator';
import { upstreamOf } from '../operator';

/**
 * Runs upstream once for all subscribers, from the first to come until the last has left. A late subscriber misses
 * earlier values, apart from the last `replay` of them. A source that has ended is not run again, as it would be by
 * RxJS's `share`. `broadcast` is the form that loses nothing.
 *
 * Demand: asks for everything once a subscriber has asked for anything. A slow subscriber misses values, with a warning
 * unless there is an `onDrop`.
 *
 * @example
 * let runs = 0;
 * const shared = deferred(() => just(++runs)).pipe(delay(10), share());
 * shared.sink(console.log); // => 1
 * shared.sink(console.log); // => 1
 */
export function share<T, F>(options: DropOptions<T> & { replay?: number } = {}): Operator<T, T, F> {
  warnOfExtra('share', 1, arguments);
  requireOptions('share', options, 'replay', 'onDrop');
  const { replay = 0 } = options;
  requireCount('share', 'replay', replay);
  const dropper = dropperOf('share', options);
  const createSubject = (): Junction<T> => (replay > 0 ? new ReplaySubject<T>(replay) : new PassthroughSubject<T>());
  return (upstream) => ConnectablePublisher.through(upstreamOf(upstream), createSubject, dropper).autoconnect();
}
