import { defer, Observable, type SchedulerLike } from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { Credit } from '../../core/credit';
import { pacingInfo, type SourceGate } from '../../core/interop/pacing';
import type { Publisher } from '../../core/publisher';
import { relay } from '../../core/rules/relay';
import { stopwatch } from '../../schedulers/clock';
import { schedulerOf, type SchedulerOptions } from '../../schedulers/timing';
import { check } from '../../support/checks';
import { forward } from '../../support/observe';
import { operator, type Operator } from '../operator';

/** What a `FlowMonitor` knows of one probe, summed over its subscriptions. */
export interface FlowRow {
  name: string;
  /** How many values have passed. */
  delivered: number;
  /** How many values are requested and have not come. */
  owed: number;
  /** `'source'` while something is owed, `'nothing'` once the stream has ended, and otherwise `'demand'`. */
  waitingFor: 'demand' | 'source' | 'nothing';
  /** Milliseconds spent waiting for the steps after the probe, including the time that they take in a delivery. */
  demandWaitMs: number;
  /** Milliseconds spent waiting for the steps before it. */
  sourceWaitMs: number;
}

/**
 * Answers "why is it slow, or stuck?". Put a probe between each two steps. The slow step has a probe that waits for
 * demand before it, and one that waits for the source after it.
 *
 * @example
 * const monitor = new FlowMonitor();
 * const stuck = () => new Promise(() => {});
 * publisher([1, 2, 3]).pipe(monitor.probe('read'), asyncMap(stuck), monitor.probe('saved')).subscribe();
 * console.log(monitor.snapshot().map((row) => row.waitingFor)); // => [ 'demand', 'source' ]
 */
export class FlowMonitor {
  private readonly gauges = new Map<string, Gauge>();
  private readonly scheduler: SchedulerLike;

  constructor(options: SchedulerOptions = {}) {
    warnOfExtra('FlowMonitor', 1, arguments);
    this.scheduler = schedulerOf('FlowMonitor', options);
  }

  /** An operator that changes nothing, and passes on demand, or the drop-in's pacing. Probes with one name share a row. */
  probe<T, F>(name: string): Operator<T, T, F> {
    check(typeof name === 'string', 'probe', 'name', 'a string', name);
    const gauge = this.gauges.get(name) ?? new Gauge(stopwatch(this.scheduler));
    this.gauges.set(name, gauge);
    const measuring: Operator<T, T, F> = operator((upstream, credit) => gauge.measureDemand(upstream, credit));
    return (source) => {
      const open = (source as Gateable<T>)[pacingInfo]?.open;
      if (!open) return measuring(source);
      // Without this, a probe would stop the drop-in from pacing the source that it measures.
      const openMeasured = (gate: SourceGate): Observable<T> => gauge.measureGate(open(gate), gate);
      return Object.assign(measuring(source), { [pacingInfo]: { open: openMeasured } });
    };
  }

  /** A row for each probe, in the order that they were made, fit for `console.table`. */
  snapshot(): FlowRow[] {
    return [...this.gauges].map(([name, gauge]) => ({ name, ...gauge.read() }));
  }
}

/** An Observable of `rx-combine/rxjs` that can wait. */
interface Gateable<T> {
  [pacingInfo]?: { open?(gate: SourceGate): Observable<T> };
}

/** The figures of one row. Each subscription is known by its counter. */
class Gauge {
  private readonly running = new Set<Credit>();
  /** Those that are owed a value, and are not busy with one. */
  private readonly waitingForSource = new Set<Credit>();
  private readonly waited = { demand: 0, source: 0 };
  private delivered = 0;
  private hasStarted = false;
  private countedUntil = 0;

  constructor(private readonly now: () => number) {}

  measureDemand<T>(upstream: Publisher<T>, credit: Credit): Observable<T> {
    // The relay rule counts what comes out, which leaves in `credit` what is owed at this very point.
    return this.measure(
      defer(() => relay(credit)(upstream)),
      credit,
    );
  }

  /** An open gate counts as a demand for one value. */
  measureGate<T>(source: Observable<T>, gate: SourceGate): Observable<T> {
    return defer(() => {
      const demand = new Credit(1);
      const lookAtGate = (): void => {
        if (gate.isClosed && demand.take()) gate.wait(() => demand.add(1), false);
      };
      return this.measure(source, demand, lookAtGate);
    });
  }

  private measure<T>(source: Observable<T>, credit: Credit, afterDelivery?: () => void): Observable<T> {
    return new Observable((subscriber) => {
      let isDelivering = false;
      const update = (): void => {
        this.countTime();
        if (credit.owed > 0 && !isDelivering && !subscriber.closed) this.waitingForSource.add(credit);
        else this.waitingForSource.delete(credit);
        if (subscriber.closed) this.running.delete(credit);
        else this.running.add(credit);
      };
      this.hasStarted = true;
      update();
      credit.watch(update);
      subscriber.add(update);
      forward(source, subscriber, (value) => {
        this.delivered++;
        isDelivering = true;
        update();
        subscriber.next(value);
        afterDelivery?.();
        isDelivering = false;
        update();
      });
    });
  }

  read(): Omit<FlowRow, 'name'> {
    this.countTime();
    const { delivered, waited, running, hasStarted } = this;
    const owed = [...running].reduce((sum, credit) => sum + credit.owed, 0);
    let waitingFor: FlowRow['waitingFor'] = owed > 0 ? 'source' : 'demand';
    if (hasStarted && running.size === 0) waitingFor = 'nothing';
    return { delivered, owed, waitingFor, demandWaitMs: waited.demand, sourceWaitMs: waited.source };
  }

  private countTime(): void {
    const now = this.now();
    const elapsed = this.running.size > 0 ? now - this.countedUntil : 0;
    this.waited[this.waitingForSource.size > 0 ? 'source' : 'demand'] += elapsed;
    this.countedUntil = now;
  }
}
