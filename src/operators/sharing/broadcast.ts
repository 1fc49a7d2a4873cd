import { Observable } from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { inOwnContext } from '../../core/own-context';
import { Publisher } from '../../core/publisher';
import { check, requireCount, requireOptions } from '../../support/checks';
import { type Operator, upstreamOf } from '../operator';
import { BroadcastRun } from './broadcast-run';

/**
 * Runs upstream once for all subscribers, and loses nothing. It starts when `subscribers` have subscribed, and goes at
 * the slowest one's pace. One that leaves holds nobody back, and the last to leave cancels upstream. One that comes
 * after the start gets the values from then on, and one that comes after the end gets only the completion.
 *
 * Demand: keeps `size` values requested beyond what the slowest subscriber has taken, so the fastest is at most that
 * far ahead. A subscriber that has waited 10 seconds for another gets a `stalled` warning.
 *
 * @example
 * const shared = publisher([1, 2, 3]).pipe(broadcast({ subscribers: 2 }));
 * shared.pipe(count()).sink(console.log);
 * shared.pipe(collect()).sink(console.log);
 * // => 3
 * // => [ 1, 2, 3 ]
 */
export function broadcast<T, F>(options: { subscribers?: number; size?: number } = {}): Operator<T, T, F> {
  warnOfExtra('broadcast', 1, arguments);
  requireOptions('broadcast', options, 'subscribers', 'size');
  const { subscribers = 1, size = 16 } = options;
  requireCount('broadcast', 'subscribers', subscribers, 1);
  check(subscribers < Infinity, 'broadcast', 'subscribers', 'finite', subscribers, RangeError);
  requireCount('broadcast', 'size', size, 1);

  // RxJS shares through a subject, which cannot wait for anyone.
  return (source) => {
    const upstream = upstreamOf(source);
    let run: BroadcastRun<T> | undefined;
    return Publisher.define((credit) =>
      inOwnContext(
        new Observable((subscriber) => {
          if (!run || run.isAbandoned) run = new BroadcastRun(upstream, subscribers, size);
          run.admit(subscriber, credit);
        }),
      ),
    );
  };
}
