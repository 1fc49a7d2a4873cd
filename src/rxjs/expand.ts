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
  let putOff: (() => void) | undefined;
  const catchUp = (): void => {
    while (putOff) {
      putOff();
      gate.overrun(CURE);
    }
  };
  const watched = (input: unknown, subscriber: rx.Subscriber<unknown>, onEnd = rx.noop): void => {
    gate.onOpen?.(input);
    forward(
      open(input, undefined),
      subscriber,
      (value) => (catchUp(), alive++, subscriber.next(value)),
      () => (onEnd(), subscriber.complete()),
      (error) => (catchUp(), subscriber.error(error)),
    );
  };
  const inner = (value: unknown, index: number): rx.Observable<unknown> =>
    new rx.Observable((subscriber) => {
      const start = (): void => {
        putOff = undefined;
        if (subscriber.closed) return;
        attempt(
          () => watched(project(value, index), subscriber, () => alive--),
          (error) => subscriber.error(error),
        );
      };
      if (!gate.isClosed) return start();
      // A page is alive beside the inner that brought it, which is about to complete.
      if (!isSerial && (alive > 2 || putOff)) return (catchUp(), gate.overrun(CURE), start());
      putOff = start;
      if (!isSerial) void Promise.resolve().then(() => putOff === start && alive > 1 && catchUp());
      waitInContext(gate, () => putOff === start && start());
    });
  return new rx.Observable((subscriber) => watched(source, subscriber)).pipe(rx.expand(inner, concurrent));
}
