import { Observable } from 'rxjs';
import { Credit } from '../../core/credit';
import { fill, DemandBuffer } from '../../core/rules/hold';
import { warnOfExtra } from '../../diagnostics/arguments';
import { requireCount } from '../../support/checks';
import { operator, type Operator } from '../operator';

/**
 * Reads up to `count` values before they are requested, so that the steps before it work while those after it are busy.
 * It drops nothing, and what it holds comes before a finish or a failure. With 0 it changes nothing, and with `Infinity`
 * it reads all of upstream into memory.
 *
 * Demand: asks for `count` values at once, and passes every request on besides.
 *
 * @example
 * const source = new TestPublisher<string>();
 * source.pipe(readAhead(16)).subscribe(new TestSubscriber(1));
 * console.log(source.demands); // => [ 17 ]
 */
export function readAhead<T, F>(count: number): Operator<T, T, F> {
  warnOfExtra('readAhead', 1, arguments);
  requireCount('readAhead', 'count', count);

  // RxJS has no queue that waits for demand, so this is the hold rule by itself.
  return operator(
    (upstream, credit) =>
      new Observable((subscriber) => {
        const buffer = new DemandBuffer<T>(credit, subscriber);
        const wanted = new Credit(credit.owed + count, credit);
        let unforwarded = 0;

        const forwardRequests = (): void => {
          // During a delivery nothing can go out, so a synchronous source would answer a large request into the queue.
          if (buffer.delivering) return;
          const demand = unforwarded;
          unforwarded = 0;
          wanted.add(demand);
        };
        credit.watch((added) => {
          unforwarded += added;
          forwardRequests();
        });
        fill(buffer, upstream.open(wanted), subscriber, (value) => {
          buffer.push(value);
          forwardRequests();
        });
      }),
  );
}
