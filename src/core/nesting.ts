// RxJS calls from stage to stage, and loses the error when that overflows the stack. So a deep pipeline is cut into
// segments, and a call from one segment to the next goes through a trampoline, which keeps the stack flat.
import { Observable, Subscription } from 'rxjs';
import { observe } from '../support/observe';
import { trampoline } from '../support/serial';
import { endWith, observer } from './completion';
import { Credit } from './credit';
import type { Open } from './publisher';

const MAX_STAGES = 10_000;
/** How many stages call one another directly. */
const SEGMENT_LENGTH = 64;

/** Opens one more stage of a pipeline, as the start of a new segment if the last one is full. */
export function nest<T>(open: Open<T>, credit: Credit): Observable<T> {
  // The counter of another version of this package may have no depth.
  credit.depth = (credit.depth ?? 0) + 1;
  const fitsInSegment = credit.depth % SEGMENT_LENGTH !== 0 && credit.depth <= MAX_STAGES;
  return fitsInSegment ? open(credit) : startSegment(open, credit);
}

function startSegment<T>(open: Open<T>, credit: Credit): Observable<T> {
  return new Observable((subscriber) => {
    if (credit.depth > MAX_STAGES) {
      const cure = 'Use a loop in place of recursion, such as an async generator that yields each page';
      throw new RangeError(`Publishers are nested past the limit of ${MAX_STAGES} stages. ${cure}`);
    }
    // Each pipeline has its own, or one that starts in another's sink would read on while its values wait.
    // So has each upstream of a stage that calls `separateTrampolines`.
    const trampolines = credit.scope?.trampolines ?? [trampoline(), trampoline(), trampoline()];
    // With one for all three, the cancel that a value causes would wait behind the loop that is sending the values.
    const [forValues, forRequests, forCancels] = trampolines;
    const upstreamCredit = new Credit(credit.owed, credit);
    upstreamCredit.scope = { ...credit.scope, trampolines };
    const subscription = new Subscription();
    const toSubscriber = observer<T, unknown>(
      (value) => forValues(() => subscriber.next(value)),
      (completion) => forValues(() => endWith(subscriber, completion)),
    );
    credit.watch((added) => forRequests(() => upstreamCredit.add(added)));
    subscriber.add(() => forCancels(() => subscription.unsubscribe()));
    forRequests(() => observe(open(upstreamCredit), subscription, toSubscriber));
  });
}
