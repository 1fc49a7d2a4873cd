import { warnOfExtra } from '../../diagnostics/arguments';
import { requireOptionalFunctions, requireOptions } from '../../support/checks';
import type { Completion } from '../../core/completion';
import type { Subscription } from '../../core/subscriber';
import type { Kept } from '../loose-callbacks';
import type { Operator } from '../operator';
import { handleEvents } from './handle-events';

/** The conditions of `breakpoint`. Each returns `true` to stop. */
export interface BreakpointConditions<T, F> {
  receiveSubscription?: (subscription: Subscription) => boolean;
  receiveOutput?: (value: T) => boolean;
  receiveCompletion?: (completion: Completion<F>) => boolean;
}

/**
 * Stops in the debugger when a condition holds. With no debugger attached, it does nothing.
 *
 * Demand: passes it on.
 *
 * @example
 * just(1).pipe(breakpoint({ receiveOutput: (n) => n < 0 })).sink(console.log); // => 1
 */
export function breakpoint<T extends V, F, V = T>(
  conditions?: BreakpointConditions<V, F>,
): Operator<T, Kept<T, V>['output'], F>;
export function breakpoint<T, F>(conditions: BreakpointConditions<T, F> = {}): Operator<T, T, F> {
  warnOfExtra('breakpoint', 1, arguments);
  requireOptions('breakpoint', conditions, 'receiveSubscription', 'receiveOutput', 'receiveCompletion');
  requireOptionalFunctions('breakpoint', conditions);
  return handleEvents({
    receiveSubscription: (subscription) => stopIf(conditions.receiveSubscription?.(subscription)),
    receiveOutput: (value) => stopIf(conditions.receiveOutput?.(value)),
    receiveCompletion: (completion) => stopIf(conditions.receiveCompletion?.(completion)),
  });
}

/**
 * Stops in the debugger at a failure.
 *
 * Demand: passes it on.
 *
 * @example
 * just(1).pipe(breakpointOnError()).sink(console.log); // => 1
 */
export function breakpointOnError<T, F>(): Operator<T, T, F> {
  warnOfExtra('breakpointOnError', 0, arguments);
  return breakpoint({ receiveCompletion: ({ type }) => type === 'failure' });
}

function stopIf(condition?: boolean): void {
  // eslint-disable-next-line no-debugger
  if (condition) debugger;
}
