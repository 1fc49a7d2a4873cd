import { AsyncSubject, firstValueFrom } from 'rxjs';
import { hasMethod, requireFunction } from '../support/checks';
import { Publisher } from '../core/publisher';
import { attempt, report } from '../support/report';
import { hold } from '../core/rules/hold';

/**
 * Runs `work` at once and once, and keeps its first result for every subscriber. Wrap it in `deferred` to make it lazy.
 *
 * Demand: the value waits for a request.
 *
 * @example
 * const answer = new Future<number, never>((resolve) => resolve(42));
 * answer.sink(console.log); // => 42
 */
export class Future<Output, Failure = unknown> extends Publisher<Output, Failure> {
  constructor(work: (resolve: (value: Output) => void, reject: (error: Failure) => void) => unknown) {
    requireFunction('Future', 'work', work);
    const result = new AsyncSubject<Output>();
    super((credit) => hold(result, credit));

    let settled = false;
    const resolve = (value: Output): void => {
      if (settled) return;
      settled = true;
      result.next(value);
      result.complete();
    };
    const reject = (error: unknown): void => {
      if (settled) return;
      settled = true;
      result.error(error);
    };
    const onThrow = (error: unknown): void => (settled ? report(error) : reject(error));
    attempt(() => {
      const running = work(resolve, reject);
      if (hasMethod<PromiseLike<unknown>>(running, 'then')) running.then(undefined, onThrow);
    }, onThrow);
  }

  /** The result, as a promise. */
  get value(): Promise<Output> {
    return firstValueFrom(this);
  }
}
