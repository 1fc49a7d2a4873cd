import { asyncScheduler, type SchedulerLike } from 'rxjs';
import { check, hasMethod, refuseNumber, requireOptions } from '../support/checks';

/** The clock of a timing operator: any RxJS scheduler, and `asyncScheduler` by default. */
export interface SchedulerOptions {
  scheduler?: SchedulerLike;
}

/** A scheduler that cannot serve every operator. `checkCaller` throws for one that it cannot. */
export interface SelectiveScheduler extends SchedulerLike {
  checkCaller?(caller: string): void;
}

// `setTimeout` fires at once when it is given more than this, which is 24.8 days.
export const LONGEST_WAIT = 2 ** 31 - 1;

export function requireTime(caller: string, argument: string, value: unknown): asserts value is number {
  if (typeof value === 'number' && value >= 0 && value <= LONGEST_WAIT) return;
  refuseNumber(caller, argument, `from 0 to ${LONGEST_WAIT} milliseconds`, value);
}

/** A time that repeats, so it cannot be zero. */
export function requireInterval(caller: string, argument: string, value: number): void {
  requireTime(caller, argument, value);
  check(value > 0, caller, argument, 'more than 0 milliseconds', value, RangeError);
}

export function requireScheduler(caller: string, scheduler: unknown): void {
  const ok = hasMethod<SchedulerLike>(scheduler, 'schedule') && hasMethod<SchedulerLike>(scheduler, 'now');
  check(ok, caller, 'scheduler', 'an RxJS SchedulerLike', scheduler);
}

/** Checks `options`, which may also hold `otherNames`, and returns its scheduler. */
export function schedulerOf(caller: string, options: SchedulerOptions, ...otherNames: string[]): SchedulerLike {
  requireOptions(caller, options, 'scheduler', ...otherNames);
  const { scheduler = asyncScheduler } = options;
  requireScheduler(caller, scheduler);
  (scheduler as SelectiveScheduler).checkCaller?.(caller);
  return scheduler;
}
