import { isObservable, type Observable, type Observer, type Subscription } from 'rxjs';
import { isPublisher } from '../core/interop/brand';
import { shortcutsOf } from '../core/interop/shortcuts';
import { check } from '../support/checks';
import { ComponentResource } from './component-resource';

export function requireSource(caller: string, source: unknown): void {
  check(isObservable(source), caller, 'source', 'a publisher or an Observable', source);
}

/** A component's subscription. It ends while the component is hidden, unless the source can be read only once. */
export class Listening<T> extends ComponentResource {
  state: 'off' | 'subscribing' | 'on' = 'off';
  private subscription?: Subscription;
  protected readonly outlastsHiding: boolean;

  constructor(
    private readonly source: Observable<T>,
    private readonly observer: Omit<Observer<T>, 'complete'>,
  ) {
    super();
    this.outlastsHiding = isPublisher(source) && shortcutsOf(source).unread !== undefined;
  }

  protected override start(): void {
    if (this.state !== 'off') return;
    this.state = 'subscribing';
    this.subscription = this.source.subscribe(this.observer);
    this.state = 'on';
  }

  protected stop(): void {
    this.state = 'off';
    this.subscription?.unsubscribe();
  }
}
