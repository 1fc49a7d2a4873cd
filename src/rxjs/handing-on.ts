// The names that hand the gate on: each is RxJS's own operator, applied a second time for a step that brings a gate.
import * as rx from 'rxjs';
import type { Gate } from './gate';
import { gated, inTurn } from './gated';
import { hasAbove, type Marked, marksOf, type Nature, type Open, type Stage } from './marks';

/** Makes the gated pipeline from the operator's arguments, or gives nothing where those rule pacing out. */
type Regate = (...args: unknown[]) => (open: Open, source: Marked) => Open | undefined;

/**
 * Only for an operator that keeps no state between subscriptions, and takes no notice of when a value comes. With no
 * `regate` its result is as cold as its source, and else of the nature `otherwise`.
 */
export function handingOn<Create extends (...args: never[]) => unknown>(
  create: Create,
  regate?: Regate,
  otherwise?: Nature,
): Create {
  return ((...args: never[]): Stage => {
    const stage = create(...args) as Stage;
    // Nothing keeps `args`, which spares each inner an array.
    const argument = args[0];
    const regated = regate?.(...args);
    return (source) => {
      const stock = stage(source);
      if (stock === source) return stock;
      const above = marksOf(source);
      const open = above?.open;
      const reopen = open && (regated ? regated(open, source) : (gate: Gate) => stage(open(gate)));
      return gated(stock, reopen, !regate && above?.nature === 'cold' ? 'cold' : otherwise, argument);
    };
  }) as Create;
}

export const bufferCount: typeof rx.bufferCount = /* @__PURE__ */ handingOn(rx.bufferCount);
export const defaultIfEmpty: typeof rx.defaultIfEmpty = /* @__PURE__ */ handingOn(rx.defaultIfEmpty);
export const dematerialize: typeof rx.dematerialize = /* @__PURE__ */ handingOn(rx.dematerialize);
export const distinctUntilChanged: typeof rx.distinctUntilChanged = /* @__PURE__ */ handingOn(rx.distinctUntilChanged);
export const distinctUntilKeyChanged: typeof rx.distinctUntilKeyChanged = /* @__PURE__ */ handingOn(
  rx.distinctUntilKeyChanged,
);
export const endWith: typeof rx.endWith = /* @__PURE__ */ handingOn(rx.endWith);
export const filter: typeof rx.filter = /* @__PURE__ */ handingOn(rx.filter);
export const finalize: typeof rx.finalize = /* @__PURE__ */ handingOn(rx.finalize);
export const first: typeof rx.first = /* @__PURE__ */ handingOn(rx.first, undefined, 'cut');
export const map: typeof rx.map = /* @__PURE__ */ handingOn(rx.map);
export const mapTo: typeof rx.mapTo = /* @__PURE__ */ handingOn(rx.mapTo);
export const materialize: typeof rx.materialize = /* @__PURE__ */ handingOn(rx.materialize);
export const pairwise: typeof rx.pairwise = /* @__PURE__ */ handingOn(rx.pairwise);
export const pluck: typeof rx.pluck = /* @__PURE__ */ handingOn(rx.pluck);
export const retry: typeof rx.retry = /* @__PURE__ */ handingOn(rx.retry);
export const retryWhen: typeof rx.retryWhen = /* @__PURE__ */ handingOn(rx.retryWhen);
export const scan: typeof rx.scan = /* @__PURE__ */ handingOn(rx.scan);
export const skip: typeof rx.skip = /* @__PURE__ */ handingOn(rx.skip);
export const skipLast: typeof rx.skipLast = /* @__PURE__ */ handingOn(rx.skipLast);
export const skipWhile: typeof rx.skipWhile = /* @__PURE__ */ handingOn(rx.skipWhile);
export const startWith: typeof rx.startWith = /* @__PURE__ */ handingOn(rx.startWith);
export const subscribeOn: typeof rx.subscribeOn = /* @__PURE__ */ handingOn(rx.subscribeOn);
export const take: typeof rx.take = /* @__PURE__ */ handingOn(rx.take, undefined, 'cut');
export const takeWhile: typeof rx.takeWhile = /* @__PURE__ */ handingOn(rx.takeWhile, undefined, 'cut');
export const tap: typeof rx.tap = /* @__PURE__ */ handingOn(rx.tap);
export const throwIfEmpty: typeof rx.throwIfEmpty = /* @__PURE__ */ handingOn(rx.throwIfEmpty);

// With a stream that flushes its keys, it matters when a value comes.
export const distinct: typeof rx.distinct = /* @__PURE__ */ handingOn(
  rx.distinct,
  (keyOf, flushes) => (open) => (flushes ? undefined : (gate) => open(gate).pipe(rx.distinct(keyOf as undefined))),
);

// A stream can end while rows of its last chunk are paused. RxJS would have sent those, so the notifier waits for them.
export const takeUntil: typeof rx.takeUntil = /* @__PURE__ */ handingOn(
  rx.takeUntil,
  (notifier) => (open, source) => (gate) => {
    const waits = hasAbove(notifier, 'stream') || hasAbove(source, 'stream');
    return open(gate).pipe(rx.takeUntil(inTurn(rx.from(notifier as Marked), waits ? gate : undefined)));
  },
  'cut',
);
