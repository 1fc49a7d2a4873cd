import { filter, type MonoTypeOperatorFunction } from 'rxjs';
import type { Credit } from '../credit';

/** The refund rule: RxJS's `filter`, giving one unit of demand back for each value that it drops. */
export function keepOrRefund<T>(credit: Credit, keep: (value: T) => unknown): MonoTypeOperatorFunction<T> {
  return filter((value) => {
    if (keep(value)) return true;
    credit.add(1);
    return false;
  });
}
