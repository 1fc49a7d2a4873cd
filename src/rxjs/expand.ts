import * as rx from 'rxjs';
import { forward } from '../support/observe';
import { attempt } from '../support/report';
import type { Gate } from './gate';
import { gated, waitInContext } from './gated';
import type { Stage } from './marks';
import type { Project } from './merging';
import { open } from './readers';

const CURE =
  'The expand above it follows several branches at once. Give it a concurrency of 1, or run it for one seed at a time in concatMap';

export const expand = ((project: Project, concurrent?: number, scheduler?: rx.SchedulerLike): Stage =>
  (source) => {
    const stock = rx.expand(project as never, concurrent, scheduler)(source);
    return scheduler ? stock : gated(stock, (gate) => rx.defer(() => pace(source, project, concurrent, gate)));
  }) as typeof rx.expand;

/**
 * Puts off the call of `project` while the gate is closed. With several inners at once the order of values depends on when
 * each starts, so only one call is ever put off, and it goes ahead as soon as anything could overtake it.
 */
function pace(
  source: rx.Observable<unknown>,
  project: Project,
  concurrent: number | undefined,
  gate: Gate,
): rx.Observable<unknown> {
  const isSerial = concurrent === 1;
  /** The values whose inner is queued, put off or running. */
  let alive = 0;
  /** The input that is in the middle of sending a value. */
  let sender: unknown;
  let putOff: (() => void) | undefined;
  /** It keeps its place in the gate's line after it has gone ahead, and a later call would get that place. */
  let isInLine = false;
  /** Inners that have ended, and keep their slot until the call is made, as they would in RxJS. */
  const parents: rx.Subscriber<unknown>[] = [];
  const catchUp = (): void => {
    putOff?.();
    gate.overrun(CURE);
  };
  const watched = (input: unknown, subscriber: rx.Subscriber<unknown>, onEnd = rx.noop): void => {
    const send = (value: unknown): void => {
      if (putOff) catchUp();
      const outer = sender;
      alive++;
      sender = input;
      subscriber.next(value);
      sender = outer;
    };
    const complete = (): void => {
      onEnd();
      if (putOff && concurrent && concurrent < Infinity) parents.push(subscriber);
      else subscriber.complete();
    };
    gate.onOpen?.(input);
    forward(open(input, undefined), subscriber, send, complete, (error) => (putOff?.(), subscriber.error(error)));
  };
  const inner = (value: unknown, index: number): rx.Observable<unknown> =>
    new rx.Observable((subscriber) => {
      const start = (): void => {
        const own = putOff ? parents.splice(0) : [];
        putOff = undefined;
        if (subscriber.closed) return;
        attempt(
          () => watched(project(value, index), subscriber, () => alive--),
          (error) => subscriber.error(error),
        );
        while (!putOff && own.length > 0) own.pop()?.complete();
        parents.unshift(...own);
      };
      // A seed's call would be overtaken by the next seed, and the serial calls after it could then not be put off.
      if (!gate.isClosed || (isSerial && sender === source)) return start();
      // A page is alive beside the inner that brought it, which is about to complete.
      if (isInLine || (!isSerial && alive > (sender ? 2 : 1))) return (catchUp(), start());
      [putOff, isInLine] = [start, true];
      if (!isSerial) void Promise.resolve().then(() => putOff && alive > 1 && catchUp());
      waitInContext(gate, () => ((isInLine = false), putOff?.()));
    });
  return new rx.Observable((subscriber) => watched(source, subscriber)).pipe(rx.expand(inner, concurrent));
}
