import { Observable } from 'rxjs';
import type { Credit } from '../../core/credit';
import { teardownOf } from '../../core/teardown/teardown-scope';
import { promiseOf } from '../../publishers/task';
import { forward } from '../../support/observe';

export type Call<T, R> = (value: T, signal?: AbortSignal) => R | PromiseLike<R>;

/**
 * Runs `call` through `run`, and at the end closes each call whose result has not come out: that result goes to
 * `onDiscard`, and a loop waits for it if it is ready, or in any case with `waits`.
 */
export function settleUndelivered<T, R>(
  run: <Result>(call: Call<T, Result>) => Observable<Result>,
  call: Call<T, R>,
  credit: Credit,
  waits: boolean,
  onDiscard?: (result: R) => unknown,
): Observable<R> {
  return new Observable((subscriber) => {
    const undelivered = new Set<Promise<R>>();
    const track: Call<T, [R, Promise<R>]> = (...args) => {
      // It is on the list before it starts, since it may be what ends the subscription.
      let start!: (result: R | PromiseLike<R>) => void;
      const running = new Promise<R>((resolve) => {
        start = resolve;
      });
      undelivered.add(running);
      start(promiseOf(() => call(...args)));
      return running.then((result) => [result, running]);
    };
    // A failure after the end is ignored: it is usually the abort itself, and there is no subscriber left to tell.
    const close = (running: Promise<R>): void =>
      teardownOf(credit).close(() => running.then(onDiscard, () => {}), waits ? undefined : running);
    subscriber.add(() => undelivered.forEach(close));
    forward(run(track), subscriber, ([result, running]) => {
      undelivered.delete(running);
      subscriber.next(result);
    });
  });
}
