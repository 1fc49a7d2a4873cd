import { warnOfExtra } from '../../diagnostics/arguments';
import { check, requireFunction } from '../../support/checks';
import { format } from '../../support/format';
import type { Operator } from '../operator';
import { watchEvents } from './handle-events';

/**
 * Logs each event that passes this point, in Combine's format. `write` takes each line; the default is `console.log`.
 *
 * Demand: passes it on.
 *
 * @example
 * new CurrentValueSubject(1).pipe(print('n')).sink(() => {}).cancel();
 * // => n: receive subscription: (CurrentValueSubject)
 * // => n: request unlimited
 * // => n: receive value: (1)
 * // => n: receive cancel
 */
export function print<T, F>(prefix = '', write = (line: string): void => console.log(line)): Operator<T, T, F> {
  warnOfExtra('print', 2, arguments);
  check(typeof prefix === 'string', 'print', 'prefix', 'a string', prefix);
  requireFunction('print', 'write', write);
  const log = (event: string): void => write(prefix ? `${prefix}: ${event}` : event);
  return watchEvents((upstream, isDelivering) => ({
    receiveSubscription: () => log(`receive subscription: (${upstream.constructor.name})`),
    receiveRequest(demand) {
      const amount = demand === Infinity ? 'unlimited' : `max: (${demand})`;
      log(`request ${amount}${isDelivering() ? ' (synchronous)' : ''}`);
    },
    receiveOutput: (value) => log(`receive value: (${format(value)})`),
    receiveCompletion: (completion) =>
      log(completion.type === 'failure' ? `receive error: (${format(completion.error)})` : 'receive finished'),
    receiveCancel: () => log('receive cancel'),
  }));
}
