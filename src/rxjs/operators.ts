// A name that is exported here takes the place of RxJS's own.
export * from 'rxjs/operators';

export { bufferTime, timeout } from './clocks';
export {
  bufferCount,
  defaultIfEmpty,
  dematerialize,
  distinct,
  distinctUntilChanged,
  distinctUntilKeyChanged,
  endWith,
  filter,
  finalize,
  map,
  mapTo,
  materialize,
  pairwise,
  pluck,
  repeat,
  repeatWhen,
  retry,
  retryWhen,
  scan,
  skip,
  skipLast,
  skipWhile,
  startWith,
  subscribeOn,
  take,
  takeUntil,
  takeWhile,
  tap,
  throwIfEmpty,
} from './handing-on';
export { concatAll, concatMap, concatWith, flatMap, mergeAll, mergeMap, mergeScan, mergeWith } from './merging';
export { catchError, switchAll, switchMap } from './opening';
export { zipWith } from './zip';
