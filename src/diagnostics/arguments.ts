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
  const isAdded = list ? list[index] === first : isCallback && (Number.isInteger(index) || index instanceof Observable);
  if (isAdded || [...args].slice(count).every((extra) => extra === undefined)) return;
  warn('misuse', caller, `argument ${count + 1} is ignored, as is any after it`);
}
