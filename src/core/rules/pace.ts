import { Observable, type OperatorFunction } from 'rxjs';
import { Credit } from '../credit';
import { forward } from '../../support/observe';
import type { Publisher } from '../publisher';
import { fill, type Limit, Outlet } from './hold';

/**
 * The hold rule for a stage whose output count is unknown: asks upstream for one value at a time while something is
 * owed, and queues any surplus.
 */
export function pace<I, O>(
  upstream: Publisher<I>,
  credit: Credit,
  stage: OperatorFunction<I, O>,
  limit?: Limit,
): Observable<O> {
  return new Observable((subscriber) => {
    const outlet = new Outlet(credit, subscriber, limit);
    // A stage such as RxJS's `retry` subscribes more than once.
    const askers = new Set<() => void>();
    credit.watch(() => askers.forEach((ask) => ask()));

    const input = new Observable<I>((reader) => {
      const wanted = new Credit();
      let awaiting = false;
      const ask = (): void => {
        if (credit.owed === Infinity) return wanted.add(Infinity);
        if (awaiting || credit.owed <= outlet.held.size) return;
        awaiting = true;
        wanted.add(1);
      };
      askers.add(ask);
      reader.add(() => askers.delete(ask));
      ask();
      forward(upstream.open(wanted), reader, (value) => {
        reader.next(value);
        awaiting = false;
        ask();
      });
    });
    fill(outlet, stage(input), subscriber);
  });
}
