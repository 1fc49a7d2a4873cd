// The names that subscribe again, and wait for room before they do.
import * as rx from 'rxjs';
import { Gate } from './gate';
import { gated, waitInContext } from './gated';
import { hasAbove, isLive, type Stage } from './marks';
import { open } from './readers';

const CURE =
  'The repeat above it does not wait, as its source may be live. Give it a delay, and a source such as defer(poll)';

export const repeat = ((config?: rx.RepeatConfig) =>
  repeating(rx.repeat(config), (config?.delay ?? undefined) !== undefined)) as typeof rx.repeat;

export const repeatWhen = ((notifier: never) => repeating(rx.repeatWhen(notifier), false)) as typeof rx.repeatWhen;

/** A live source would send values during the wait. With no delay, one that is cut short is suspect too. */
function repeating(stage: Stage, hasDelay: boolean): Stage {
  return (source) =>
    gated(stage(source), (below) =>
      rx.defer(() => {
        const gate = new Gate(below);
        let rounds = 0;
        let mayMiss = false;
        gate.onOpen = (input) => {
          mayMiss ||= isLive(input) || (!hasDelay && hasAbove(input, 'cut'));
          below.onOpen?.(input);
        };
        const round = new rx.Observable((subscriber) => {
          const start = (): unknown => subscriber.closed || open(source, gate).subscribe(subscriber);
          const isEarly = rounds++ > 0 && below.isClosed;
          if (isEarly && !mayMiss) return waitInContext(below, start);
          if (isEarly) below.overrun(CURE);
          start();
        });
        return stage(round);
      }),
    );
}
