import { Observable, type Subscriber } from 'rxjs';
import { type Completion, endWith } from '../core/completion';
import { endlessEcho, MOST_ECHOES } from '../core/rules/echo';
import { Queue } from '../support/queue';

/** One subscriber of a hub. */
export interface Member<T> {
  readonly subscriber: Subscriber<T>;
}

/**
 * The subscriber list of a subject. RxJS's `Subject` takes quadratic time to lose its subscribers, and lets a send from
 * inside a subscriber overtake the value that is being delivered.
 */
export class Hub<T, M extends Member<T>> {
  completion?: Completion;
  busy = false;
  private readonly members = new Set<M>();
  private snapshot?: M[];
  private readonly waiting = new Queue<() => void>();
  private echoes = 0;

  /** `deliver` hands one value to each of the members that were there when it was sent, and `dismiss` ends one. */
  constructor(
    private readonly deliver: (value: T, members: readonly M[]) => void,
    private readonly dismiss = ({ subscriber }: M, completion: Completion): void => endWith(subscriber, completion),
  ) {}

  /**
   * `join` makes the member; `greet` runs once it is on the list, so that it misses nothing sent from there on. After the
   * end, `turnAway` runs in their place.
   */
  open(
    join: (subscriber: Subscriber<T>) => M,
    greet: (member: M) => void,
    turnAway: (subscriber: Subscriber<T>, completion: Completion) => void = endWith,
  ): Observable<T> {
    return new Observable((subscriber) => {
      if (this.completion) return turnAway(subscriber, this.completion);
      const member = join(subscriber);
      this.members.add(member);
      this.snapshot = undefined;
      subscriber.add(() => {
        this.members.delete(member);
        this.snapshot = undefined;
      });
      greet(member);
    });
  }

  send(value: T): void {
    if (this.completion || this.echoes > MOST_ECHOES) return;
    this.keep?.(value);
    this.inTurn(this.deliver, value);
  }

  /** Runs at each send that is accepted, before its turn comes. */
  protected keep?(value: T): void;

  end(completion: Completion): void {
    if (this.completion) return;
    this.completion = completion;
    this.inTurn((_, members) => members.forEach((member) => this.dismiss(member, completion)), undefined);
  }

  private inTurn<V>(action: (value: V, members: readonly M[]) => void, value: V): void {
    const members = (this.snapshot ??= [...this.members]);
    if (this.busy) return this.waiting.push(() => action(value, members));
    this.busy = true;
    try {
      action(value, members);
      while (this.waiting.size > 0) {
        const { size } = this.waiting;
        this.waiting.shift()();
        if (this.waiting.size >= size) this.echoes++;
      }
      if (this.echoes > MOST_ECHOES) throw endlessEcho();
    } finally {
      this.busy = false;
      this.echoes = 0;
    }
  }
}
