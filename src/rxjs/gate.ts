import type { Subscription } from 'rxjs';
import type { SourceGate } from '../core/pacing';
import { Queue } from '../support/queue';
import { watchdog } from '../diagnostics/stall-timer';
import { type Cause, MOST, type Step, warnOfQueue, warnOfStall } from './warnings';

/**
 * Travels up a pipeline from a step that can be full, and tells the sources that can wait when to. Those that do stand in
 * its line.
 *
 * RxJS sends all of a synchronous source in one burst, with nothing in between. To keep that order, a paused burst goes
 * on from the head of the line, and blocks the gate: what would overtake it must join the line too.
 */
export class Gate implements SourceGate {
  /** What the gates of one subscription share. `moves` grows whenever there may be room, and `weight` is the newest value's. */
  readonly pipeline: { moves: number; weight: number };
  /** Hears of each input that is opened with this gate or one above it. */
  onOpen?: (input: unknown) => void;
  /** Keeps it open whatever is below, so that a live input is reached as soon as RxJS would reach it. */
  isHurried = false;
  /** Whether the step is working on a value of the task that is running. */
  isHandling = false;
  private readonly line = new Queue<() => void>();
  /** The head of the line, as a stack. */
  private readonly head: (() => void)[] = [];
  /** While a task runs, the bursts that have paused in it. */
  private paused?: (() => void)[];
  /** The bursts that join the line when their turn comes below. */
  private late?: Queue<() => void>;
  private bursts = 0;
  /** Whether a burst has found the step full, so that RxJS would have the rest of it in the step's queue. */
  private isBehind = false;
  /** How this gate stands in the line below, if it does. */
  private standing?: { isBurst: boolean };

  constructor(
    private readonly below: Gate | undefined,
    private readonly isFull = (): boolean => false,
    private readonly step?: Step & { waiting(): number },
  ) {
    this.pipeline = below?.pipeline ?? { moves: 0, weight: 1 };
    this.onOpen = below?.onOpen;
  }

  get isBlocked(): boolean {
    return this.paused ? this.paused.length > 0 || this.isFeedback : this.bursts > 0;
  }

  /** What a step sends back upstream while it works on a value that RxJS would have queued comes after the burst. */
  private get isFeedback(): boolean {
    return (this.isBehind && this.isHandling && this.paused !== undefined) || (this.below?.isFeedback ?? false);
  }

  get isClosed(): boolean {
    return !this.isHurried && (this.isFull() || this.isBlocked || (this.below?.isClosed ?? false));
  }

  /** The lowest step that is full, since those above it may be waiting for it. */
  private get culprit(): Step | undefined {
    return this.below?.culprit ?? (this.isFull() ? this.step : undefined);
  }

  /** Something that cannot wait has gone through while this was closed. A step with a long queue then says so. */
  overrun(cause: Cause): void {
    if (this.step && (this.step.waiting() + this.bursts) * this.pipeline.weight > MOST) warnOfQueue(this.step, cause);
    else this.below?.overrun(cause);
  }

  pauser(source: Subscription): () => Promise<void> {
    let isPaused = false;
    let seen = 0;
    const isStuck = (): boolean => {
      if (seen !== (seen = this.pipeline.moves)) touch();
      return isPaused && !!this.culprit;
    };
    const touch = watchdog(source, isStuck, () => warnOfStall(this.culprit as Step));
    return () =>
      new Promise((resolve) => {
        isPaused = true;
        this.wait(() => ((isPaused = false), source.closed || resolve()), false);
        seen = this.pipeline.moves;
        touch();
      });
  }

  /** Runs `task` when its turn comes and the gate is open. */
  wait(task: () => void, isBurst: boolean): void {
    const { line } = this;
    if (isBurst) {
      const run = (): void => (this.bursts--, task());
      this.bursts++;
      this.isBehind ||= this.isFull();
      if (this.paused && !this.isFeedback) this.paused.push(run);
      else if (this.standing?.isBurst || this.late?.size) return this.waitBelow(run);
      else line.push(run);
    } else {
      line.push(task);
    }
    this.wake();
  }

  /** Serves the line while there is room. It is a loop, so the stack stays flat. */
  wake(): void {
    const { head, line, below } = this;
    this.pipeline.moves++;
    while (!this.paused && head.length + line.size > 0 && !this.isFull()) {
      if (below && (this.standing || below.isClosed)) return this.standIn(below);
      const paused = (this.paused = []);
      this.isHandling = false;
      try {
        (head.pop() ?? line.shift())();
      } finally {
        this.paused = undefined;
        this.isBehind &&= this.bursts > 0;
        for (const burst of paused.reverse()) head.push(burst);
      }
    }
  }

  /** Others may have joined the line below since this gate took its place there, so a later burst takes one of its own. */
  private waitBelow(run: () => void): void {
    const late = (this.late ??= new Queue());
    late.push(run);
    this.below?.wait(() => (this.line.push(late.shift()), this.wake()), true);
  }

  private standIn(below: Gate): void {
    const isBurst = this.bursts > 0;
    if (this.standing && (this.standing.isBurst || !isBurst)) return;
    this.standing = { isBurst };
    below.wait(() => {
      this.standing = undefined;
      this.wake();
    }, isBurst);
  }
}
