import type { Subscription } from 'rxjs';
import { findUpstream, hasUpstream } from '../../rxjs/engine/pacing-info';
import { shared } from '../../core/interop/copies';
import { warnOfExtra } from '../arguments';
import { placeOfCall } from '../places';
import * as cures from './cures';
import { type StepMonitor, type StepSite, watching } from './step-monitor';

/** What `watchSteps` knows of the steps that were made at one place in your code, summed over their subscriptions. */
export interface StepRow {
  /** Where the step was made, as `file:line:column`. */
  place: string;
  /** The operator's name, such as `concatMap`. */
  stage: string;
  /** Its concurrency limit, which is missing where none was given, and for `zip`. */
  limit: number | undefined;
  /** How many inners are running now. */
  running: number;
  /** How many values are waiting now. */
  waiting: number;
  /** The most values that have waited at once. For a step with no limit, the most inners that have run at once. */
  mostWaiting: number;
  /** False if it is built so that it can flood, however few values have come. */
  isPaced: boolean;
  /** Where it is not paced, what stops the pacing, such as `'a Subject'` or `'no limit'`. */
  stopsAt?: string;
  /** Where it is not paced, the edit to make. */
  cure?: string;
}

/** What `watchSteps` returns. */
export interface StepWatcher {
  /** A row for each place, in the order that they were first subscribed to. */
  snapshot(): StepRow[];
  /** Stops watching. Later snapshots stay as they are now. */
  stop(): void;
}

type Rows = Map<string, StepRow>;

const { CURES } = cures;
const ALL_AT_ONCE = 'None, if all of its inners have to run at once. Otherwise lower the limit';

/** The rows of each watcher that has not stopped. */
const watchers = /* @__PURE__ */ shared('watchers', new Set<Rows>());

/**
 * Shows which steps can flood, and how deep their queues are. It sees each `mergeMap`, `concatMap`, `mergeAll`,
 * `concatAll`, `mergeScan` and `zip` that is made from now on. That takes a stack trace for each, and warnings then give
 * the file and line. Its memory follows the places in your code, and not the subscriptions.
 *
 * @example
 * import { concatMap, NEVER, Subject, watchSteps } from 'rx-combine/rxjs';
 * const steps = watchSteps();
 * const jobs = new Subject<number>();
 * jobs.pipe(concatMap(() => NEVER)).subscribe();
 * [1, 2, 3].forEach((job) => jobs.next(job));
 * const [{ waiting, isPaced, stopsAt }] = steps.snapshot();
 * console.log(waiting, isPaced, stopsAt); // => 2 false a Subject
 * steps.stop();
 */
export function watchSteps(): StepWatcher {
  warnOfExtra('watchSteps', 0, arguments);
  let rows: Rows = new Map();
  const snapshot = (): StepRow[] => [...rows.values()].map((row) => ({ ...row }));
  watchers.add(rows);
  watching.onSite = watchSite;
  return {
    snapshot,
    stop() {
      watchers.delete(rows);
      if (watchers.size === 0) watching.onSite = undefined;
      // Subscriptions that are still running go on writing to the old rows.
      rows = new Map(snapshot().map((row, index) => [String(index), row]));
    },
  };
}

function watchSite(site: StepSite, maker: (...args: never[]) => unknown): void {
  const { stage, limit } = site;
  const place = placeOfCall(maker);
  const present = [...watchers];
  const rowIn = (rows: Rows): StepRow => {
    // One call of a package's function may make several steps.
    const key = `${stage} ${place}`;
    const row = rows.get(key) ?? { place, stage, limit, running: 0, waiting: 0, mostWaiting: 0, isPaced: true };
    rows.set(key, row);
    return row;
  };
  site.place = place;
  site.watch = (monitor, subscription) => follow(site, monitor, subscription, present.map(rowIn));
}

/** Adds one subscription's figures to `rows` as they change, and takes them out again when it ends. */
function follow({ stage, limit }: StepSite, monitor: StepMonitor, subscription: Subscription, rows: StepRow[]): void {
  const hasQueue = stage === 'zip' || (limit as number) < Infinity;
  const own = { running: 0, waiting: 0 };
  let arrivals = 0;
  let inner: unknown;
  let obstacle: cures.Obstacle | undefined;

  const set = (figure: keyof typeof own, value: number): void => {
    const next = subscription.closed ? 0 : value;
    for (const row of rows) {
      row[figure] += next - own[figure];
      row.mostWaiting = Math.max(row.mostWaiting, hasQueue ? row.waiting : row.running);
    }
    own[figure] = next;
  };
  const flag = (verdict: () => Pick<StepRow, 'stopsAt' | 'cure'>): void => {
    // The first verdict stands, except that read-ahead would not help against another obstacle.
    for (const row of rows) {
      if (row.isPaced || row.cure === CURES.readAhead) Object.assign(row, { isPaced: false }, verdict());
    }
  };

  monitor.onCount = (change) => {
    if (hasQueue) set('waiting', own.waiting + change);
  };
  monitor.onObstacle = (found, newInner) => {
    if (hasQueue) flag(() => verdictOn(found));
    else if (found === CURES.limit) inner = newInner;
    else if (!obstacle || found !== CURES.readAhead) obstacle = found;
  };
  monitor.onLoad = (load, hasArrived) => {
    set('running', Math.min(load, limit ?? Infinity));
    if (hasArrived) arrivals++;
    // With no limit, a step holds nothing unless an inner outlasts its start, and more than one value can come.
    if (!hasQueue && hasArrived && load > 0 && (arrivals > 1 || obstacle))
      flag(() => verdictOnInners(limit, inner, obstacle));
  };
  subscription.add(() => {
    set('running', 0);
    set('waiting', 0);
  });
}

function verdictOnInners(limit: unknown, inner: unknown, obstacle?: cures.Obstacle): Pick<StepRow, 'stopsAt' | 'cure'> {
  if (limit === Infinity) return { stopsAt: 'a limit of Infinity', cure: ALL_AT_ONCE };
  const cure = cures.cureForInners(inner);
  const needsBoth = cure === CURES.limit && obstacle && obstacle !== CURES.readAhead;
  return { stopsAt: 'no limit', cure: needsBoth ? `${cure}. ${verdictOn(obstacle).cure}` : cure };
}

function verdictOn(obstacle: cures.Obstacle): Pick<StepRow, 'stopsAt' | 'cure'> {
  const cure = cures.cureFor(obstacle);
  if (cure === CURES.source) return verdictOnSource(obstacle);
  const names = {
    [CURES.readAhead]: 'an array or a queue above it',
    [CURES.liveInners]: 'live inners',
    [CURES.groups]: 'groupBy',
    [CURES.operator]: 'an operator that cannot wait',
    [CURES.subject]: 'a Subject',
    [cures.EXPAND_CURE]: 'a branching expand',
    [cures.JOIN_CURE]: 'concat or merge',
    [cures.REPEAT_CURE]: 'repeat',
    [cures.SWITCH_CURE]: 'switchMap',
    [cures.SHARED_STREAM_CURE]: 'a stream with other readers',
  };
  return { stopsAt: names[cure] ?? 'a source that cannot wait', cure };
}

/** RxJS does not mark its timers, so they are guessed from the text of their function. That only words the advice. */
function verdictOnSource(source: cures.Obstacle): Pick<StepRow, 'stopsAt' | 'cure'> {
  if (hasUpstream(source, 'live') || hasUpstream(source, 'stream')) {
    return {
      stopsAt: 'an event',
      cure: 'Events cannot wait. Use from(stream), produce, or keepLatest if only the newest counts',
    };
  }
  const isTimer = findUpstream(source, (each) => /\.schedule\(/.test(String(Reflect.get(each, '_subscribe'))));
  return isTimer
    ? {
        stopsAt: 'a timer',
        cure: 'A timer cannot wait. Poll with defer(poll).pipe(repeat({ delay })), or use exhaustMap',
      }
    : {
        stopsAt: 'new Observable',
        cure: 'It cannot wait. Around a stream or iterable use from, and around a loop produce',
      };
}
