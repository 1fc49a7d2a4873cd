import { Observable } from 'rxjs';
import { forward } from '../../support/observe';
import { Publisher } from '../../core/publisher';
import { attempt } from '../../support/report';
import { unpackFailure } from './failure';
import { inboxOf, type Port, requirePort } from './port';
import type { Message } from './protocol';

/** The most values on their way at once. The server waits for more demand after that many, and so hears a cancel. */
const WINDOW = 256;

/**
 * Subscribes to what `servePublisher` offers at the other end of `port`, passing it `argument`. Any number of
 * subscriptions can share a port, and can be made before the worker is ready. The stream fails if a value cannot be
 * cloned, a Node worker exits, or a Web Worker has an uncaught error.
 *
 * Demand: crosses the port in windows of at most 256 values.
 *
 * @example
 * const { port1, port2 } = new MessageChannel();
 * const server = servePublisher(port1, (name: string) => just(`hello, ${name}`));
 * for await (const text of portPublisher<string>(port2, 'Ada').values) console.log(text); // => hello, Ada
 * server.cancel();
 */
export function portPublisher<Output = unknown, Failure = unknown>(
  port: Port,
  argument?: unknown,
): Publisher<Output, Failure> {
  requirePort('portPublisher', port);
  return Publisher.define(
    (credit) =>
      new Observable((subscriber) => {
        // Random, because another copy of this package may be using the same port.
        const id = Math.random().toString(36).slice(2);
        const post = (message: Message): void =>
          attempt(
            () => port.postMessage(message),
            (error) => subscriber.error(error),
          );
        let subscribed = false;
        let awaited = 0;

        const request = (): void => {
          const demand = Math.min(credit.owed, WINDOW) - awaited;
          // Waiting for half a window to drain saves a message for each value.
          if (!subscribed || subscriber.closed || demand === 0 || awaited > WINDOW / 2) return;
          awaited += demand;
          post({ rxCombine: 'request', id, demand });
        };
        const receive = (message: Message): void => {
          if (message.rxCombine === 'ready' && !subscribed) {
            subscribed = true;
            post({ rxCombine: 'subscribe', id, argument });
          } else if (message.id !== id) {
            return;
          } else if (message.rxCombine === 'value') {
            awaited--;
            credit.take();
            subscriber.next(message.value as Output);
          } else if (message.rxCombine === 'failure') {
            subscriber.error(unpackFailure(message.failure));
          } else if (message.rxCombine === 'finished') {
            subscriber.complete();
          }
          request();
        };

        credit.watch(request);
        subscriber.add(() => subscribed && post({ rxCombine: 'cancel', id }));
        forward(inboxOf(port), subscriber, receive);
        post({ rxCombine: 'hello' });
      }),
  );
}
