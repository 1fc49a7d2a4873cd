import type { Observable } from 'rxjs';
import { check, hasMethod, isFunction } from '../../support/checks';
import type { Feedable, Publisher } from '../../core/publisher';
import { ConnectablePublisher } from '../../publishers/connectable';
import type { CurrentValueSubject } from '../../subjects/current-value-subject';
import { PassthroughSubject } from '../../subjects/passthrough-subject';
import { upstreamOf } from '../operator';

type AnySubject<T, F> = PassthroughSubject<T, F> | CurrentValueSubject<T, F>;
type ToConnectable<T, F> = (upstream: Publisher<T, F> | Observable<T>) => ConnectablePublisher<T, F>;

/**
 * Shares upstream through `subject`, from the moment of `connect()`. A factory is called once, at first use.
 *
 * Demand: as the subject: it asks for everything, and a slow subscriber misses values.
 *
 * @example
 * const updates = new PassthroughSubject<string>();
 * const status = updates.pipe(multicast(new CurrentValueSubject('')));
 * status.connect();
 * updates.send('ready');
 * status.sink(console.log); // => ready
 */
export function multicast<T, F>(subject: AnySubject<T, F> | (() => AnySubject<T, F>)): ToConnectable<T, F> {
  const checked = (candidate: unknown): Publisher<T> & Feedable<T> => {
    const ok = hasMethod<Publisher<T> & Feedable<T>>(candidate, 'feedFrom');
    check(ok, 'multicast', 'subject', 'a PassthroughSubject or CurrentValueSubject, or a factory of one', candidate);
    return candidate;
  };
  if (!isFunction(subject)) checked(subject);
  const createSubject = (): Publisher<T> & Feedable<T> => checked(isFunction(subject) ? subject() : subject);
  // RxJS's `connectable` cannot hold upstream back until a subscriber has asked for something.
  return (upstream) => ConnectablePublisher.through(upstreamOf(upstream), createSubject);
}

/**
 * Shares upstream from the moment of `connect()`, so that every subscriber can be in place first.
 *
 * Demand: asks for everything once a subscriber has asked for anything; a slow subscriber misses values.
 *
 * @example
 * const shared = just('go').pipe(makeConnectable());
 * shared.sink(console.log);
 * shared.connect(); // => go
 */
export function makeConnectable<T, F>(): ToConnectable<T, F> {
  return multicast(() => new PassthroughSubject<T, F>());
}
