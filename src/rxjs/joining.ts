// The names that merge a list of inputs, at most so many at a time. With a scheduler, each stays RxJS's own.
import * as rx from 'rxjs';
import { forward } from '../support/observe';
import { Gate } from './gate';
import { gated } from './gated';
import { isLive, type Stage } from './marks';
import { merging } from './merging';
import { innerOpenerOf, open, staysCold } from './readers';
import { isScheduler } from './sources';
import { locateAbove } from './warnings';

/** With more inputs than this, they are a list of jobs, and not the parts of one stream. */
const FEW = 10;

const CURE =
  'Its inputs are subscribed to early, in case one is live. If none is, use from(inputs).pipe(concatAll()) or mergeAll(n) in place of concat or merge';

export const merge = ((...args: never[]) => {
  const [inputs, concurrent] = splitLimit(args);
  // `merge(x)` is `x` itself.
  const isItself = inputs.length === 1 && (inputs[0] as unknown) instanceof rx.Observable;
  return isItself ? rx.merge(...args) : joined(rx.merge(...args), inputs, concurrent);
}) as typeof rx.merge;

export const concat = ((...args: never[]) => joined(rx.concat(...args), args, 1)) as typeof rx.concat;

export const mergeWith = ((...args: never[]): Stage => {
  const [given, concurrent] = splitLimit(args);
  const others = given.length === 1 && Array.isArray(given[0]) && spreadsLoneArray() ? given[0] : given;
  return (source) => joined(rx.mergeWith(...args)(source), [source, ...others], concurrent);
}) as typeof rx.mergeWith;

export const concatWith = ((...others: never[]): Stage =>
  (source) =>
    joined(rx.concatWith(...others)(source), [source, ...others], 1)) as typeof rx.concatWith;

function splitLimit(args: unknown[]): [inputs: unknown[], concurrent: number] {
  const last = args.at(-1);
  return typeof last === 'number' ? [args.slice(0, -1), last] : [args, Infinity];
}

/** Before 7.8.2, RxJS's `mergeWith` takes a lone array for the list of its inputs. */
function spreadsLoneArray(): boolean {
  let spreads = true;
  rx.EMPTY.pipe(rx.mergeWith([[]])).subscribe(() => (spreads = false));
  return spreads;
}

function joined(stock: rx.Observable<unknown>, inputs: unknown[], concurrent: number): rx.Observable<unknown> {
  if (isScheduler(inputs.at(-1))) return stock;
  const known = inputs.every(staysCold) ? 'cold' : inputs.some(isLive) ? 'live' : undefined;
  return gated(stock, inputs.some(innerOpenerOf) ? (gate) => pace(inputs, concurrent, gate) : undefined, known);
}

/**
 * To pace an input is to subscribe to the later ones later, and a live one would miss values. So nothing waits ahead of one
 * that is known to be live. Ahead of one that may be, nothing waits during `subscribe`, where RxJS would run to its end.
 */
function pace(inputs: unknown[], concurrent: number, below: Gate): rx.Observable<unknown> {
  const lastOf = (test: (input: unknown) => boolean): number => inputs.map(test).lastIndexOf(true);
  const [live, unknown] = inputs.length > concurrent ? [lastOf(isLive), lastOf((each) => !staysCold(each))] : [0, 0];
  return new rx.Observable((subscriber) => {
    const gate = unknown > 0 ? new Gate(below) : below;
    let latest = 0;
    const hurry = (until: number): unknown => gate !== below && (gate.isHurried = latest < until);
    const start = (input: unknown, index: number): rx.Observable<unknown> =>
      gated(
        new rx.Observable(),
        () =>
          new rx.Observable((reader) => {
            latest = index;
            if (index > FEW && !staysCold(input) && below.isClosed) below.overrun(CURE);
            hurry(unknown);
            open(input, gate).subscribe(reader);
            hurry(live);
          }),
      );
    const all = merging('merge', locateAbove, start, concurrent)(gated(rx.from(inputs), undefined, 'cold'));
    forward(open(all, gate), subscriber, (value) => {
      subscriber.next(value);
      if (gate.isHurried && gate !== below) below.overrun(CURE);
    });
  });
}
