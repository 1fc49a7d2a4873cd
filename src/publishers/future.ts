import { firstValueFrom, Observable } from 'rxjs';
import { warnOfExtra } from '../diagnostics/arguments';
import { inOwnContext } from '../core/own-context';
import { Publisher } from '../core/publisher';
import { DemandBuffer } from '../core/rules/hold';
import { isThenable, requireFunction } from '../support/checks';
import { shareInstances } from '../core/interop/copies';
import { tryOrReport, report } from '../support/report';

type Result<T> = { value: T } | { error: unknown };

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
    warnOfExtra('Future', 1, arguments);
    requireFunction('Future', 'work', work);
    // RxJS's `AsyncSubject` takes quadratic time over many subscribers.
    const waiting = new Set<(result: Result<Output>) => void>();
    let settled: Result<Output> | undefined;
    super((credit) =>
      inOwnContext(
        new Observable<Output>((subscriber) => {
          // Only an endless retry is warned of. A counted one ends by itself, and Swift allows it in silence.
          const retry = credit.scope?.attempt;
          if (retry?.isEndless && settled && 'error' in settled) retry.onRepeat(this, settled.error, credit);
          const buffer = new DemandBuffer<Output>(credit, subscriber);
          const deliver = (result: Result<Output>): void => {
            if ('error' in result) return subscriber.error(result.error);
            buffer.push(result.value);
            buffer.end();
          };
          if (settled) return deliver(settled);
          waiting.add(deliver);
          subscriber.add(() => waiting.delete(deliver));
        }),
      ),
    );

    const settleWith = (result: Result<Output>): void => {
      if (settled) return;
      settled = result;
      for (const deliver of waiting) deliver(result);
    };
    const resolve = (value: Output): void => settleWith({ value });
    const reject = (error: unknown): void => settleWith({ error });
    const onThrow = (error: unknown): void => (settled ? report(error) : reject(error));
    tryOrReport(() => {
      const running = work(resolve, reject);
      if (isThenable(running)) running.then(undefined, onThrow);
    }, onThrow);
  }

  /** The result, as a promise. */
  get value(): Promise<Output> {
    return firstValueFrom(this);
  }
}

shareInstances('Future', Future);
