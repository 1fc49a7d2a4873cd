// A name that is exported here takes the place of RxJS's own.
export * from 'rxjs';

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
export {
  concat,
  concatAll,
  concatMap,
  concatWith,
  flatMap,
  merge,
  mergeAll,
  mergeMap,
  mergeScan,
  mergeWith,
} from './merging';
export { catchError, defer, iif, switchAll, switchMap, using } from './opening';
export { from, generate, range } from './sources';
export { zip, zipWith } from './zip';
