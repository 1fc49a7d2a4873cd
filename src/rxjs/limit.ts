import * as rx from 'rxjs';
import { forward } from '../support/observe';
import { trampoline } from '../support/serial';
import { Gate } from './gate';
import { gated, inTurn, openerOf, type Stage } from './gated';
import { open } from './readers';

/** Turns what a projection returned, for the value at `index`, into the inner that RxJS is to subscribe to. */
export type Start = (input: unknown, index: number) => rx.ObservableInput<unknown>;

/** How many queued inners RxJS may start one inside another. */
const STRIDE = 64;

/**
 * One of RxJS's merging operators, as `create` makes it. It closes upstream's gate while `concurrent` inners run or
 * the gate below is closed, and hands that one to each inner.
 */
export function limiting(create: (start: Start) => Stage, concurrent: number, handsOn = true): Stage {
  return (source) => {
    const isLimited = concurrent < Infinity;
    const flatten = isLimited ? flattener() : (rx.identity as Start);
    const limited = (below?: Gate): rx.Observable<unknown> =>
      new rx.Observable((subscriber) => {
        /** The values that are running, or queued inside RxJS. */
        let load = 0;
        const gate = new Gate(below, () => load >= concurrent);
        const release = (): void => {
          load--;
          gate.wake();
        };
        const counted = counter(release);
        const start: Start = (input, index) => {
          if (!below && input instanceof Promise && !(rx.observable in input)) return countedPromise(input, release);
          const inner = counted(inTurn(open(input, below), below));
          return load > concurrent ? flatten(inner, index) : inner;
        };
        // With no limit, an inner starts at once as it does in RxJS, since it may be a live source.
        const values = inTurn(open(source, gate), below, () => !isLimited);
        const admitted = new rx.Observable((step) =>
          forward(values, step, (value) => {
            load++;
            gate.isHandling = true;
            step.next(value);
            gate.isHandling = false;
          }),
        );
        create(start)(admitted).subscribe(subscriber);
      });
    const alone = isLimited && openerOf(source) ? limited() : create(flatten)(source);
    return gated(alone, handsOn ? limited : undefined);
  };
}

/** A promise has no teardown, so it needs no finalizer, which costs RxJS more than the rest of an inner does. */
function countedPromise(promise: Promise<unknown>, release: () => void): PromiseLike<unknown> {
  const then = (send: (value: unknown) => void, fail: () => void): Promise<void> =>
    promise.then((value) => {
      send(value);
      release();
    }, fail);
  return { then } as PromiseLike<unknown>;
}

/**
 * Makes each inner call `release` when it is over. RxJS's `finalize` would cost each a second subscription. One stand-in
 * serves them all, since RxJS subscribes to an inner as soon as it has it.
 */
function counter(release: () => void): (inner: rx.Observable<unknown>) => rx.Observable<unknown> {
  let next: rx.Observable<unknown>;
  const standIn = new rx.Observable();
  standIn.subscribe = (reader?: unknown): rx.Subscription => {
    const subscription = next.subscribe(reader as rx.Subscriber<unknown>);
    subscription.add(release);
    return subscription;
  };
  return (inner) => ((next = inner), standIn);
}

/**
 * RxJS starts a queued inner from inside the completion of the one before, so a long run of synchronous ones overflows
 * the stack. One completion in every stride goes round a loop, which unwinds it.
 */
function flattener(): Start {
  let inLoop: ((job: () => void) => void) | undefined;
  return (input, index) =>
    index % STRIDE < STRIDE - 1
      ? (input as rx.ObservableInput<unknown>)
      : new rx.Observable((subscriber) => {
          const complete = (): void => (inLoop ??= trampoline())(() => subscriber.complete());
          forward(open(input, undefined), subscriber, (value) => subscriber.next(value), complete);
        });
}
