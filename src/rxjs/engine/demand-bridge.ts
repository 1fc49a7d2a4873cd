import { Observable } from 'rxjs';
import { Credit, consumerInfoBelow } from '../../core/credit';
import type { Publisher } from '../../core/publisher';
import { forward } from '../../support/observe';
import type { Gate } from './gate';
import { inCurrentContext } from './hold-back';

/** Turns a gate into demand: asks `publisher` for one value at a time, whenever the gate is open. */
export function requestWhileOpen<T>(publisher: Publisher<T>, gate: Gate): Observable<T> {
  return new Observable((subscriber) => {
    const credit = new Credit(0);
    credit.scope = consumerInfoBelow(subscriber);
    const request = (): void => {
      if (!subscriber.closed) credit.add(1);
    };
    const requestLater = inCurrentContext(request);
    const requestWhenOpen = (): void => (gate.isClosed ? gate.wait(requestLater, false) : request());
    requestWhenOpen();
    forward(publisher.open(credit), subscriber, (value) => {
      subscriber.next(value);
      requestWhenOpen();
    });
  });
}
