import { type Observable, type Observer, type Subscriber, Subscription } from 'rxjs';
import { attempt } from './report';

/** The `next` of a link that has stopped. */
function ignore(): void {}

/**
 * An observer that is its own subscription, so it can be cancelled before `subscribe` has returned, in the middle of a
 * synchronous burst. RxJS hands such an observer to the source as it is, with no subscriber of its own in between.
 */
export class Link<T> extends Subscription implements Observer<T> {
  /** Whom it works for, under the name that RxJS's subscribers have for that. */
  destination?: Subscription;

  /** `next` is called with no method in between, which lets the engine inline it at each caller. It must not throw. */
  constructor(
    public next: (value: T) => void,
    private readonly onComplete: () => void,
    private readonly onError: (error: unknown) => void,
  ) {
    super();
  }

  /** Subscribes to `source`, for as long as `owner` lives. */
  follow(source: Observable<T>, owner: Subscription): void {
    this.destination = owner;
    owner.add(this);
    if (!this.closed) source.subscribe(this);
  }

  error(error: unknown): void {
    this.stop(() => this.onError(error));
  }

  complete(): void {
    this.stop(this.onComplete);
  }

  override unsubscribe(): void {
    this.next = ignore;
    super.unsubscribe();
  }

  private stop(tell: () => void): void {
    if (this.next === ignore) return;
    this.next = ignore;
    attempt(tell);
    this.unsubscribe();
  }
}

/** Subscribes `observer` for as long as `owner` lives. */
export function observe<T>(source: Observable<T>, owner: Subscription, { next, complete, error }: Observer<T>): void {
  new Link(next, complete, error).follow(source, owner);
}

/** `observe` for the inside of an operator: the endings pass on to `subscriber` unless they are handled. */
export function forward<T>(
  source: Observable<T>,
  subscriber: Subscriber<never>,
  next: (value: T) => void,
  complete = (): void => subscriber.complete(),
  error = (reason: unknown): void => subscriber.error(reason),
): void {
  new Link(next, complete, error).follow(source, subscriber);
}
