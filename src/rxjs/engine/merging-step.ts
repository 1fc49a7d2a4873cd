// The step behind `mergeMap`, `concatMap` and their kin: RxJS's own operator, with a count of its load and a gate.
import * as rx from 'rxjs';
import { CURES, type Obstacle } from '../../diagnostics/drop-in/cures';
import { warnIfLate } from '../../diagnostics/drop-in/cut-off';
import { StepMonitor, type StepSite } from '../../diagnostics/drop-in/step-monitor';
import { forward } from '../../support/observe';
import { Gate } from './gate';
import { holdBack, type HoldOptions, reportCutOff } from './hold-back';
import { type Inner, reportingEnds, stackGuard } from './inners';
import { fromGated } from './inputs';
import { perSubscription, withPacing } from './paced';
import { gatedFactoryOf, hasSubjectEnded, isLive, missesValuesIfLate, type RxOperator } from './pacing-info';

/** Turns what a projection returned, for `value` at `index`, into the inner that RxJS is to subscribe to. */
export type StartInner = (input: unknown, index: number, value: unknown) => Inner;

/** Makes RxJS's operator, with a projection that passes each inner through `start`. */
export type CreateOperator = (start: StartInner) => RxOperator;

/** Applies a merging operator to `source`. Unless `passesGateOn`, a step below cannot pace it, and only its limit does. */
export function mergingStep(
  site: StepSite,
  create: CreateOperator,
  source: rx.Observable<unknown>,
  passesGateOn = true,
): rx.Observable<unknown> {
  const gated = (below?: Gate): rx.Observable<unknown> => withGate(site, create, source, below);
  // With no step below, there may be nothing to pause. The step then only has to notice a flood, which costs less.
  const alone = (): rx.Observable<unknown> => {
    const isLimited = (site.limit as number) < Infinity;
    if (site.watch || (isLimited && gatedFactoryOf(source))) return gated();
    const monitor = new StepMonitor(site, source);
    return isLimited ? countingQueue(monitor, create, source) : countingInners(monitor, create, source);
  };
  return withPacing(perSubscription(source, alone), passesGateOn ? gated : undefined);
}

/**
 * Gives `source` a gate that is closed while this step is full or `below` is closed, and hands `below` to each inner.
 *
 * With read-ahead the step has a queue, which would go on flooding a full step below. So an inner then keeps its slot until
 * its result has room there.
 */
function withGate(
  site: StepSite,
  create: CreateOperator,
  source: rx.Observable<unknown>,
  below: Gate | undefined,
): rx.Observable<unknown> {
  return new rx.Observable((subscriber) => {
    const { limit = Infinity } = site;
    const isLimited = limit < Infinity;
    const monitor = new StepMonitor(site, source, subscriber);
    /** The values whose inner is running, or that are queued inside RxJS. */
    let load = 0;
    /** How many of those are queued. */
    let queued = 0;
    let isSubscribing = true;
    let hasLiveInner = false;
    /** The first live inner, which shows what kind the others are. */
    let liveInner: unknown;
    /** Whether an inner's result waits, and the inner keeps its slot, while the gate below is closed. */
    const holdsResults = (): boolean => isLimited && !hasLiveInner && !!below?.pipeline.readsAhead;
    /** Whether a result has had to wait for room, so that RxJS would be further on with the queue than we are. */
    let isDelayed = false;
    let delayedFailure: { error: unknown } | undefined;

    const gate: Gate = new Gate(below, {
      isFull: () => load >= limit + gate.readAhead,
      queued: () => queued,
      monitor: isLimited ? monitor : undefined,
      // If this step holds its results, an obstacle above it cannot flood the step below. If it only has a limit,
      // read-ahead would make it hold them, so that is the cure which the step below should name.
      overrun(obstacle: Obstacle): void {
        monitor.noteObstacle(obstacle);
        if (!holdsResults()) below?.overrun(isLimited ? CURES.readAhead : obstacle);
      },
    });
    monitor.watcher?.judge.onGate(gate, !!below);

    const holding: HoldOptions = { waitsForRoom: true, expected: 1, onHeld: () => (isDelayed = true) };
    const openInner = (input: unknown): rx.Observable<unknown> => {
      const inner = fromGated(input, below);
      // Nothing in this step can overtake a lone inner. To hold its completion would make the next one late.
      if (hasLiveInner && limit === 1) return inner;
      return holdBack(inner, below, holdsResults() ? holding : undefined);
    };
    const endInner = (): void => {
      load--;
      if (!isLimited) monitor.remove();
      monitor.watcher?.onLoad(load);
      // A subject that ends with its inner was made for that one reply, so the next inner can wait after all.
      if (hasLiveInner && hasSubjectEnded(liveInner)) {
        hasLiveInner = false;
        gate.ignoresBelow = false;
      }
      gate.wake();
    };
    const counted = reportingEnds(endInner, below && openInner);
    const guardStack = stackGuard();

    // After one live inner the next is likely to be live too, and would miss values if it were subscribed to late.
    const noteLiveInner = (input: unknown): void => {
      if (missesValuesIfLate(input)) {
        warnIfLate(below, input);
        hasLiveInner = true;
        liveInner = input;
        isDelayed = false;
        below?.overrun(CURES.liveInners);
      }
      // With no limit, RxJS would subscribe to every inner of a synchronous source before `subscribe` returns.
      if (hasLiveInner || (isSubscribing && !isLimited)) gate.ignoresBelow = true;
    };
    const start: StartInner = (input, index, value) => {
      if (below && !liveInner && isLive(input)) noteLiveInner(input);
      if (!isLimited) {
        // Behind a closed gate an inner may only be waiting for its turn, which is for the step below to report.
        monitor.addInner(value, input, below?.isClosed);
      } else if (queued > 0) {
        queued--;
        monitor.remove();
      }
      return load > limit ? guardStack(counted(input), index) : counted(input);
    };

    // Under a limit, a value waits behind a paused burst, or it would take a slot out of turn. With no limit or with live
    // inners, it starts its inner at once as in RxJS, and what that sends waits in its place.
    const overtakes = (): boolean => !isLimited || hasLiveInner;
    const values = holdBack(fromGated(source, gate), below, { overtakes, monitor: gate.monitor });
    const admitted = new rx.Observable((reader) => {
      const admit = (value: unknown): void => {
        load++;
        if (load > limit) {
          queued++;
          monitor.add(value, gate.pipeline);
        }
        gate.isHandling = true;
        reader.next(value);
        gate.isHandling = false;
        monitor.watcher?.onLoad(load);
        monitor.watcher?.judge.onValue(load > 0 && !below?.isBlocked);
      };
      // A failure throws the queue away. Where RxJS would have worked that off already, the failure waits for it.
      const fail = (error: unknown): void => {
        if (!isDelayed) return reader.error(error);
        delayedFailure = { error };
        reader.complete();
      };
      forward(values, reader, admit, undefined, fail);
    });

    const send = (value: unknown): void => {
      // An inner that keeps sending has not stalled.
      gate.pipeline.moves++;
      subscriber.next(value);
    };
    const end = (): void => (delayedFailure ? subscriber.error(delayedFailure.error) : subscriber.complete());
    if (isLimited && below) reportCutOff(gate, subscriber, () => isDelayed && queued > 0);
    forward(create(start)(admitted), subscriber, send, end);
    isSubscribing = false;
    gate.ignoresBelow = hasLiveInner;
  });
}

/** For a step with no limit. */
function countingInners(
  monitor: StepMonitor,
  create: CreateOperator,
  source: rx.Observable<unknown>,
): rx.Observable<unknown> {
  const counted = reportingEnds(() => monitor.remove());
  return create((input, _, value) => {
    monitor.addInner(value, input);
    return counted(input);
  })(source);
}

/** For a step with a limit, whose source cannot wait. It need not know when an inner ends, which costs more. */
function countingQueue(
  monitor: StepMonitor,
  create: CreateOperator,
  source: rx.Observable<unknown>,
): rx.Observable<unknown> {
  const guardStack = stackGuard();
  monitor.noteObstacle(source);
  const admit = rx.map((value) => {
    monitor.add(value);
    return value;
  });
  return create((input, index) => {
    const inner = fromGated(input, undefined);
    monitor.remove();
    return monitor.count > 0 ? guardStack(inner, index) : inner;
  })(admit(source));
}
