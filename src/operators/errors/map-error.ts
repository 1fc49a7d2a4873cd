import { warnOfExtra } from '../../diagnostics/arguments';
import { requireFunction } from '../../support/checks';
import { operator, type Operator } from '../operator';
import { recovering } from './recovering';

/**
 * Fails with what `transform` makes of upstream's failure.
 *
 * Demand: passes it on.
 *
 * @example
 * fail(404)
 *   .pipe(mapError((status) => `HTTP ${status}`))
 *   .sink({ receiveCompletion: console.log }); // => { type: 'failure', error: 'HTTP 404' }
 */
export function mapError<T, F, G>(transform: (error: F) => G): Operator<T, T, F, G> {
  warnOfExtra('mapError', 1, arguments);
  requireFunction('mapError', 'transform', transform);
  const rethrow = (error: F): never => {
    throw transform(error);
  };
  return operator((upstream, credit) => upstream.open(credit).pipe(recovering(credit, rethrow)));
}
