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
  /** Whether it takes a send, which it does not after its end, or while a cycle is being stopped. */
  protected accepts = true;
  private readonly members = new Set<M>();
  private snapshot?: M[];
  private readonly waiting = new Queue<() => void>();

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
    if (this.accepts) this.inTurn(this.deliver, value);
  }

  end(completion: Completion): void {
    if (this.completion) return;
    this.completion = completion;
    this.accepts = false;
    this.inTurn((_, members) => members.forEach((member) => this.dismiss(member, completion)), undefined);
  }

  private inTurn<V>(action: (value: V, members: readonly M[]) => void, value: V): void {
    const members = (this.snapshot ??= [...this.members]);
    if (this.busy) return this.waiting.push(() => action(value, members));
    this.busy = true;
    try {
      action(value, members);
      if (this.waiting.size > 0) this.drain();
    } finally {
      this.busy = false;
    }
  }

  private drain(): void {
    const { waiting } = this;
    let echoes = 0;
    while (waiting.size > 0) {
      const { size } = waiting;
      waiting.shift()();
      if (waiting.size >= size && ++echoes > MOST_ECHOES) this.accepts = false;
    }
    this.accepts = !this.completion;
    if (echoes > MOST_ECHOES) throw endlessEcho();
  }
}
