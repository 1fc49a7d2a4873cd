import type { Upstream } from '../publishers/input';
import { requireFunction } from '../support/checks';
import type { Compose } from './compose-types';
import { type Operator, upstreamOf } from './operator';

/**
 * Makes one reusable operator from up to eight. It keeps upstream's failure type, even when it is stored in a constant.
 *
 * Demand: as its operators.
 *
 * @example
 * const tidy = compose(map((text: string) => text.trim()), filter(Boolean), removeDuplicates());
 * publisher([' a', 'a ', '']).pipe(tidy).sink(console.log); // => a
 */
export const compose: Compose = (...operators: Operator<never, unknown, never, unknown>[]) => {
  operators.forEach((operator, index) => requireFunction('compose', `operator ${index + 1}`, operator));
  return (upstream: Upstream<unknown, unknown>) =>
    operators.reduce((chain, operator) => operator(chain as never), upstreamOf(upstream)) as never;
};
