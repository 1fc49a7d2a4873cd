import { Observable } from 'rxjs';
import { warn } from './warn';

/**
 * Tells of arguments past the first `count`, such as those that RxJS's function of the same name takes. It only warns,
 * since earlier versions let them pass. A function that `isCallback` may be given to `rx.mergeMap` or `rx.catchError`.
 */
export function warnOfExtra(caller: string, count: number, args: IArguments, isCallback?: boolean): void {
  if (args.length <= count) return;
  const [first, index, list] = args;
  // An array's `map` adds an index and the array to any call.
  if (list && list[index] === first) return;
  // RxJS adds an index to a callback's arguments, or in `catchError` the source.
  if (!list && isCallback && (Number.isInteger(index) || index instanceof Observable)) return;
  if ([...args].slice(count).every((extra) => extra === undefined)) return;
  warn('misuse', caller, `argument ${count + 1} is ignored, as is any after it`);
}

/** The highest index that `just` may have been given as a callback. */
let highestIndex = 0;

/**
 * Tells of `just(1, 2)`. That is also the call that `rx.mergeMap(just)` makes for its third value, but an index counts up
 * one at a time, from 0 or 1. So a number is taken for an index only if the number before it has been.
 */
export function warnOfSecondValue(args: IArguments): void {
  if (args.length < 2) return;
  const second = args[1];
  const isIndex = Number.isInteger(second) && second >= 0 && second <= highestIndex + 1;
  if (isIndex && args.length === 2) highestIndex = Math.max(highestIndex, second);
  warnOfExtra('just', 1, args, isIndex || second instanceof Observable);
}
