import type { Subscriber } from 'rxjs';
import { listen } from '../../core/capture';
import { type Completion, endWith } from '../../core/completion';
import { consume } from '../../core/consumers/attach';
import { Credit } from '../../core/credit';
import { RejoinWatch, watchForBroadcastStall } from '../../diagnostics/broadcast';
import { TeardownScope } from '../../core/teardown/teardown-scope';
import { followsFlush, markedFailure } from '../../core/flush';
import type { Publisher } from '../../core/publisher';
import { DemandBuffer } from '../../core/rules/hold';
import { currentContext } from '../../support/context';

/** One subscription to the upstream of a `broadcast`, and those who share it. */
export class BroadcastRun<T> {
  private readonly readers = new Map<DemandBuffer<T>, Credit>();
  private readonly connection = new TeardownScope();
  private readonly restartStallTimer: () => void;
  private readonly rejoins = new RejoinWatch();
  private sent = 0;
  /** How many values some reader has yet to take. */
  private untaken = 0;
  private completion?: Completion;

  constructor(
    private readonly upstream: Publisher<T>,
    /** How many more must subscribe before it starts. It goes below 0 for those who come late. */
    private missingReaders: number,
    private readonly size: number,
  ) {
    const holdup = { isStuck: () => this.isStuck(), awaited: () => this.missingReaders, size };
    this.restartStallTimer = watchForBroadcastStall(this.connection, holdup);
  }

  get isAbandoned(): boolean {
    return this.connection.closed && !this.completion;
  }

  admit(subscriber: Subscriber<T>, credit: Credit): void {
    const { completion, readers, connection } = this;
    if (completion?.type === 'failure') credit.scope?.attempt?.onRepeat(this, completion.error, credit);
    else this.rejoins.noteJoining(credit, this.sent);
    if (completion) return endWith(subscriber, completion);
    if (subscriber.closed) return;

    const buffer = new DemandBuffer(credit, subscriber);
    readers.set(buffer, credit);
    connection.shareWith(credit, subscriber);
    credit.watch(() => this.watchIfFull());
    subscriber.add(() => {
      this.rejoins.noteLeaving(credit, this.sent - buffer.held.size, buffer.delivering);
      if (readers.size === 1) connection.cancel();
      readers.delete(buffer);
      buffer.discard();
    });
    this.missingReaders--;
    if (this.missingReaders === 0) this.start();
    else if (this.missingReaders > 0) this.restartStallTimer();
  }

  private start(): void {
    const wanted = new Credit(this.size);
    // Whichever reader is slowest, upstream stays in the context that it started in.
    const context = currentContext();
    const askForOne = (): void => wanted.add(1);
    const send = (value: T): void => {
      const readers = [...this.readers.keys()];
      let waiting = readers.length;
      const taken = (): void => {
        waiting--;
        if (waiting > 0) return;
        this.untaken--;
        context(askForOne);
      };
      this.sent++;
      this.untaken++;
      for (const reader of readers) {
        if (this.readers.has(reader)) reader.push(value, taken);
        else taken();
      }
      this.watchIfFull();
    };
    const end = (completion: Completion): void => {
      this.completion = completion;
      // `wanted` leads to no reader's counter, so each must be told that a failure follows a flush.
      const isFlushed = completion.type === 'failure' && followsFlush(wanted, completion.error);
      const marked = isFlushed ? markedFailure(completion.error, true) : completion;
      for (const reader of this.readers.keys()) reader.end(marked);
    };
    // Otherwise the subscriber that starts the run would capture the sinks that upstream makes, and end them for all.
    listen(undefined, () => consume(this.upstream, wanted, this.connection, send, end));
  }

  private watchIfFull(): void {
    if (this.untaken >= this.size) this.restartStallTimer();
  }

  private isStuck(): boolean {
    const isAnyWaiting = [...this.readers.values()].some((credit) => credit.owed > 0);
    return isAnyWaiting && (this.missingReaders > 0 || this.untaken >= this.size);
  }
}
