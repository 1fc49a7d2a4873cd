import { tap } from 'rxjs';
import type { Publisher } from '../../core/publisher';
import { warnOfExtra } from '../../diagnostics/arguments';
import { type DropOptions, dropperOf } from '../../core/rules/drop';
import { ConnectablePublisher, type Junction } from '../../publishers/connectable';
import { deferred } from '../../publishers/deferred';
import { PassthroughSubject } from '../../subjects/passthrough-subject';
import { ReplaySubject } from '../../subjects/replay-subject';
import { requireCount, requireOneOf, requireOptions } from '../../support/checks';
import { type Operator, passing, upstreamOf } from '../operator';

/**
 * Runs upstream once for all subscribers, from the first to come until the last has left. A late subscriber misses
 * earlier values, apart from the last `replay` of them. A source that has ended is not run again, as it would be by
 * RxJS's `share`. `broadcast` is the form that loses nothing.
 *
 * With `reset`, it forgets everything once the last subscriber has left or the source has ended, and the next subscriber
 * starts a new run.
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
export function share<T, F>(options: DropOptions<T> & { replay?: number; reset?: boolean } = {}): Operator<T, T, F> {
  warnOfExtra('share', 1, arguments);
  requireOptions('share', options, 'replay', 'reset', 'onDrop');
  const { replay = 0, reset = false } = options;
  requireCount('share', 'replay', replay);
  requireOneOf('share', 'reset', reset, true, false);
  const dropper = dropperOf('share', options);
  const createSubject = (): Junction<T> => (replay > 0 ? new ReplaySubject<T>(replay) : new PassthroughSubject<T>());
  const shareOnce: Operator<T, T, F> = (upstream) =>
    ConnectablePublisher.through(upstreamOf(upstream), createSubject, dropper).autoconnect();
  return reset ? (upstream) => shareEachRun(upstreamOf(upstream), shareOnce) : shareOnce;
}

function shareEachRun<T, F>(upstream: Publisher<T, F>, shareOnce: Operator<T, T, F>): Publisher<T, F> {
  let run: Publisher<T, F> | undefined;
  const forget = (): void => {
    run = undefined;
  };
  // It forgets before the subscribers hear of the end, so that those who retry share a new run.
  const watched = passing<T, T, F, F>(tap({ complete: forget, error: forget, unsubscribe: forget }))(upstream);
  return deferred(() => {
    run ??= shareOnce(watched);
    return run;
  });
}
