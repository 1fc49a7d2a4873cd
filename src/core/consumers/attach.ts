import type { Observable } from 'rxjs';
import { requireCount, requireFunction } from '../../support/checks';
import { currentContext } from '../../support/context';
import { SafeObserver } from '../../support/observe';
import { tryOrReport } from '../../support/report';
import { AnyCancellable } from '../cancellable';
import { type Completion, observer } from '../completion';
import { Credit } from '../credit';
import { TeardownScope } from '../teardown/teardown-scope';
import type { Subscriber } from '../subscriber';
import { closeUnopenedWith } from '../teardown/unopened';

/** The part of a publisher that its consumers need. */
export interface Openable<T> {
  open(credit: Credit): Observable<T>;
}

/** Subscribes two callbacks to `source`. Cancelling `lifetime` cancels the source, and a completion cancels `lifetime`. */
export function consume<T, F>(
  source: Openable<T>,
  credit: Credit,
  lifetime: AnyCancellable,
  receive: (value: T) => void,
  receiveCompletion: (completion: Completion<F>) => void,
): AnyCancellable {
  const end = (completion: Completion<F>): void => {
    tryOrReport(() => receiveCompletion(completion));
    lifetime.cancel();
  };
  if (lifetime instanceof TeardownScope) credit.scope = lifetime.scope;
  closeUnopenedWith(lifetime, source, credit);
  const { complete, error } = observer(receive, end);
  new SafeObserver(receive, complete, error).follow(source.open(credit), lifetime);
  return lifetime;
}

/** Connects a Combine subscriber: its requests and its returned demand both go into one counter. */
export function attach<T, F>(source: Openable<T>, subscriber: Subscriber<T, F>): AnyCancellable {
  for (const name of ['receiveSubscription', 'receive', 'receiveCompletion'] as const) {
    requireFunction('subscribe', name, subscriber[name]);
  }
  const credit = new Credit();
  const lifetime = new AnyCancellable();
  const request = (demand: unknown, caller = 'request'): void => {
    requireCount(caller, 'demand', demand);
    if (!lifetime.closed) credit.add(demand);
  };
  const context = currentContext();
  let isReceiving = false;
  // Anyone may call `request`, and the values that it releases would otherwise run in that caller's async context.
  const requestInContext = (demand: unknown): void => {
    if (isReceiving) request(demand);
    else context(() => request(demand));
  };
  tryOrReport(() => subscriber.receiveSubscription({ request: requestInContext, cancel: () => lifetime.cancel() }));
  return consume<T, F>(
    source,
    credit,
    lifetime,
    (value) => {
      isReceiving = true;
      try {
        const more = subscriber.receive(value);
        if (more !== undefined) request(more ?? 0, 'receive');
      } finally {
        isReceiving = false;
      }
    },
    (completion) => subscriber.receiveCompletion(completion),
  );
}
