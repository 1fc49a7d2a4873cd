import { Queue } from '../support/queue';

/**
 * Travels up a pipeline from a step that can be full, and tells the sources that can wait when to. Those that do stand in
 * its line.
 *
 * RxJS sends all of a synchronous source in one burst, with nothing in between. To keep that order, a paused burst goes
 * on from the head of the line, and blocks the gate: what would overtake it must join the line too.
 */
export class Gate {
  /** Whether the step is working on a value of the task that is running. */
  isHandling = false;
  private readonly line = new Queue<() => void>();
  /** The head of the line, as a stack. */
  private readonly head: (() => void)[] = [];
  /** While a task runs, the bursts that have paused in it. */
  private paused?: (() => void)[];
  private bursts = 0;
  /** Whether a burst has found the step full, so that RxJS would have the rest of it in the step's queue. */
  private isBehind = false;
  /** How this gate stands in the line below, if it does. */
  private standing?: { isBurst: boolean };

  constructor(
    private readonly below: Gate | undefined,
    private readonly isFull: () => boolean,
  ) {}

  get isBlocked(): boolean {
    return this.paused ? this.paused.length > 0 || this.isFeedback : this.bursts > 0;
  }

  /** What a step sends back upstream while it works on a value that RxJS would have queued comes after the burst. */
  private get isFeedback(): boolean {
    return (this.isBehind && this.isHandling && this.paused !== undefined) || (this.below?.isFeedback ?? false);
  }

  get isClosed(): boolean {
    return this.isFull() || this.isBlocked || (this.below?.isClosed ?? false);
  }

  /** Runs `task` when its turn comes and the gate is open. */
  wait(task: () => void, isBurst: boolean): void {
    if (isBurst) {
      this.bursts++;
      this.isBehind ||= this.isFull();
      (this.paused && !this.isFeedback ? this.paused : this.line).push(() => {
        this.bursts--;
        task();
      });
    } else {
      this.line.push(task);
    }
    this.wake();
  }

  /** Serves the line while there is room. It is a loop, so the stack stays flat. */
  wake(): void {
    const { head, line, below } = this;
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
