import { requireCount } from '../support/checks';

/** How many more values a subscriber will take. */
export type Demand = number;

/**
 * Combine's names for amounts of demand: `none` is 0, `unlimited` is `Infinity`, and `max(n)` is a checked `n`.
 *
 * @example
 * publisher([1, 2, 3]).subscribe({
 *   receiveSubscription: (subscription) => subscription.request(Demand.max(2)),
 *   receive: (value) => console.log(value),
 *   receiveCompletion: () => {},
 * });
 * // => 1
 * // => 2
 */
export const Demand = {
  none: 0 as Demand,
  unlimited: Infinity as Demand,
  max(count: number): Demand {
    requireCount('Demand.max', 'count', count);
    return count;
  },
} as const;
