import { filter, type MonoTypeOperatorFunction } from 'rxjs';
import type { Credit } from '../credit';

/** The drop rule, for sources that cannot wait: a value that is not owed is discarded. */
export function dropUnowed<T>(credit: Credit): MonoTypeOperatorFunction<T> {
  return filter(() => credit.take());
}
