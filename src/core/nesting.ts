import { Observable, Subscription } from 'rxjs';
import { observe } from '../support/observe';
import { trampoline } from '../support/serial';
import { endWith, observer } from './completion';
import { Credit } from './credit';
import type { Open } from './publisher';

const MOST_STAGES = 10_000;
/** How many stages call one another directly. */
const STRIDE = 64;

/**
 * Opens one more stage of a pipeline. RxJS calls from stage to stage, and loses the error when that overflows the stack,
 * so a deep pipeline is cut into strides that take turns on it.
 */
export function nest<T>(open: Open<T>, credit: Credit): Observable<T> {
  // The counter of another version of this package may have no depth.
  credit.depth = (credit.depth ?? 0) + 1;
  return credit.depth % STRIDE !== 0 && credit.depth <= MOST_STAGES ? open(credit) : startStride(open, credit);
}

function startStride<T>(open: Open<T>, credit: Credit): Observable<T> {
  return new Observable((subscriber) => {
    if (credit.depth > MOST_STAGES) {
      const cure = 'Use a loop in place of recursion, such as an async generator that yields each page';
      throw new RangeError(`Publishers are nested past the limit of ${MOST_STAGES} stages. ${cure}`);
    }
    // Each pipeline has its own loops, or one that starts in another's sink would read on while its values wait.
    const strideLoops = credit.scope?.strideLoops ?? [trampoline(), trampoline(), trampoline()];
    // Values, requests and cancels each have one, so that a value's cancel still reaches the loop that is sending it.
    const [downward, upward, leaving] = strideLoops;
    const wanted = new Credit(credit.owed, credit);
    wanted.scope = { ...credit.scope, strideLoops };
    const link = new Subscription();
    credit.watch((added) => upward(() => wanted.add(added)));
    subscriber.add(() => leaving(() => link.unsubscribe()));
    upward(() =>
      observe(
        open(wanted),
        link,
        observer(
          (value) => downward(() => subscriber.next(value)),
          (completion) => downward(() => endWith(subscriber, completion)),
        ),
      ),
    );
  });
}
