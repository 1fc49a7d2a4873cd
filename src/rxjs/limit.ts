import * as rx from 'rxjs';
import { forward } from '../support/observe';
import { Gate } from './gate';
import { gated, inTurn, perSubscription } from './gated';
import { isLive, openerOf, type Stage } from './marks';
import { open } from './readers';
import { type Locate, MOST, type Step, warnOfInners, warnOfQueue, weightOf } from './warnings';

/** Turns what a projection returned, for `value` at `index`, into the inner that RxJS is to subscribe to. */
export type Start = (input: unknown, index: number, value?: unknown) => rx.ObservableInput<unknown>;

/** How many queued inners RxJS may start one inside another. */
const STRIDE = 64;

/**
 * One of RxJS's merging operators, as `create` makes it. It closes upstream's gate while `limit` inners run or the gate
 * below is closed, and hands that one to each inner. A flood is told under the name `stage`, unless `limit` is `Infinity`.
 */
export function limiting(
  stage: string,
  locate: Locate,
  create: (start: Start) => Stage,
  limit: number | undefined,
  handsOn = true,
): Stage {
  const concurrent = limit === undefined ? Infinity : limit;
  const isLimited = concurrent < Infinity;
  return (source) => {
    const paced = (below?: Gate): rx.Observable<unknown> =>
      new rx.Observable((subscriber) => {
        /** The values that are running, or queued inside RxJS. */
        let load = 0;
        let isSubscribing = true;
        const step = { stage, source, locate, waiting: () => load - (limit ?? 0) };
        const gate = new Gate(below, () => load >= concurrent, step);
        const counted = counter(() => (load--, gate.wake()), below);
        const flatten = flattener();
        const start: Start = (input, index, value) => {
          // An inner that starts behind a closed gate may only be waiting for its turn.
          const isFlood = limit === undefined && load * weightOf(value) > MOST;
          if (isFlood && !(openerOf(source) && below?.isClosed)) warnOfInners(step, input);
          // Where one inner is live the next may be too, and RxJS would subscribe to them all in this tick.
          if (isSubscribing && !isLimited) gate.isHurried ||= isLive(input);
          return load > concurrent ? flatten(counted(input), index) : counted(input);
        };
        // With no limit, an inner starts at once as it does in RxJS, since it may be a live source.
        const values = inTurn(open(source, gate), below, () => !isLimited);
        const admitted = new rx.Observable((reader) =>
          forward(values, reader, (value) => {
            load++;
            gate.pipeline.weight = weightOf(value);
            gate.isHandling = true;
            reader.next(value);
            gate.isHandling = false;
          }),
        );
        create(start)(admitted).subscribe(subscriber);
        isSubscribing = gate.isHurried = false;
      });
    const alone = (): rx.Observable<unknown> => {
      if (!isLimited) return create(watchingInners({ stage, source, locate }, limit))(source);
      return openerOf(source) ? paced() : watchingQueue({ stage, source, locate }, create);
    };
    return gated(perSubscription(source, alone), handsOn ? paced : undefined);
  };
}

/** For a step with no limit and no gate. */
function watchingInners(step: Step, limit: number | undefined): Start {
  let running = 0;
  const counted = counter(() => running--);
  return (input, _, value) => {
    if (++running * weightOf(value) > MOST && limit === undefined) warnOfInners(step, input);
    return counted(input);
  };
}

/** For a step with a limit, whose source cannot wait. It need not know when an inner ends, which costs more. */
function watchingQueue(step: Step, create: (start: Start) => Stage): rx.Observable<unknown> {
  const source = step.source as rx.Observable<unknown>;
  const flatten = flattener();
  let waiting = 0;
  const admit = rx.map((value) => {
    if (++waiting * weightOf(value) > MOST) warnOfQueue(step, source);
    return value;
  });
  return create((input, index) => {
    const inner = open(input, undefined);
    return --waiting > 0 ? flatten(inner, index) : inner;
  })(admit(source));
}

/**
 * Opens each inner with `gate`, and has it call `release` when it is over. RxJS's `finalize` would cost each a second
 * subscription. One stand-in serves them all, since RxJS subscribes to an inner as soon as it has it.
 */
function counter(release: () => void, gate?: Gate): (input: unknown) => rx.ObservableInput<unknown> {
  let next: rx.Observable<unknown>;
  const standIn = new rx.Observable();
  standIn.subscribe = (reader?: unknown): rx.Subscription => {
    const subscription = next.subscribe(reader as rx.Subscriber<unknown>);
    subscription.add(release);
    return subscription;
  };
  return (input) => {
    if (!gate && input instanceof Promise && !(rx.observable in input)) return countedPromise(input, release);
    next = inTurn(open(input, gate), gate);
    return standIn;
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
 * RxJS starts a queued inner from inside the completion of the one before, so a long run of synchronous ones overflows
 * the stack. One completion in every stride goes round a loop, which unwinds it.
 */
function flattener(): Start {
  const due: rx.Subscriber<unknown>[] = [];
  const complete = (subscriber: rx.Subscriber<unknown>): void => {
    if (due.push(subscriber) === 1) for (; due.length > 0; due.shift()) due[0].complete();
  };
  return (input, index) =>
    index % STRIDE < STRIDE - 1
      ? (input as rx.ObservableInput<unknown>)
      : new rx.Observable((subscriber) =>
          forward(
            open(input, undefined),
            subscriber,
            (value) => subscriber.next(value),
            () => complete(subscriber),
          ),
        );
}
