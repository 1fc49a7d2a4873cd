import type { Observer } from 'rxjs';
import { check } from '../support/checks';

/** How a stream ended. */
export type Completion<Failure = unknown> =
  { readonly type: 'finished' } | { readonly type: 'failure'; readonly error: Failure };

export const finished: Completion<never> = { type: 'finished' };

export function failure<Failure>(error: Failure): Completion<Failure> {
  return { type: 'failure', error };
}

/**
 * Makes the two completions: `Completion.finished` and `Completion.failure(error)`.
 *
 * @example
 * console.log(Completion.failure('offline')); // => { type: 'failure', error: 'offline' }
 */
export const Completion = { finished, failure } as const;

export function requireCompletion(caller: string, completion: Completion): void {
  const ok = completion?.type === 'finished' || completion?.type === 'failure';
  check(ok, caller, 'completion', 'Completion.finished or Completion.failure(error)', completion);
}

/** Tells an RxJS observer about a completion. */
export function endWith(observer: Pick<Observer<never>, 'error' | 'complete'>, completion: Completion): void {
  if (completion.type === 'failure') observer.error(completion.error);
  else observer.complete();
}

/** An RxJS observer that passes both `error` and `complete` to `end`, as a completion. */
export function observer<T, F>(next: (value: T) => void, end: (completion: Completion<F>) => void): Observer<T> {
  return { next, error: (error: F) => end(failure(error)), complete: () => end(finished) };
}
