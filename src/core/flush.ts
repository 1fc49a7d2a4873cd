// When its upstream fails, a stage such as `collect(n)` first flushes its partial batch. That failure must not overtake
// the batch, or cancel the work on it in a later `flatMap`, so it is marked. The mark cannot go on the error, which may be
// a primitive or be thrown again, so it is set on the counters downstream, as `isFlushed`.
import type { Subscriber } from 'rxjs';
import { type Completion, endWith, failure } from './completion';
import type { Credit, FlushedFailure } from './credit';

/** A completion that a stage keeps for later, with the mark that its failure came with. */
export type MarkedCompletion = Completion & { followsFlush?: boolean };

export function markedFailure(error: unknown, followsFlush: boolean): MarkedCompletion {
  return { ...failure(error), followsFlush };
}

/** Whether `error`, from the upstream that was opened with `credit`, follows a flush. */
export function followsFlush(credit: Credit, error: unknown): boolean {
  const mark = credit.isFlushed;
  if (typeof mark !== 'object') return mark === true;
  return mark.isBeingSent || Object.is(mark.error, error);
}

/** `endWith`, which also tells the later stages of a failure's mark. */
export function endWithMark(subscriber: Subscriber<never>, completion: MarkedCompletion, credit: Credit): void {
  if (completion.type !== 'failure' || !completion.followsFlush || subscriber.closed) {
    return endWith(subscriber, completion);
  }
  const mark = { error: completion.error, isBeingSent: true };
  setMark(credit, mark);
  subscriber.error(mark.error);
  mark.isBeingSent = false;
}

/** For a stage that has caught the failure. Otherwise a later one with the same error would wait as if it had flushed. */
export function forgetFlush(credit: Credit): void {
  if (credit.isFlushed) setMark(credit, undefined);
}

function setMark(credit: Credit, mark: FlushedFailure | undefined): void {
  for (let each: Credit | undefined = credit; each; each = each.downstream) each.isFlushed = mark;
}
