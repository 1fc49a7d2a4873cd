import { Observable } from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { startUnansweredTimer } from '../../diagnostics/ports';
import { inOwnContext } from '../../core/own-context';
import { Publisher } from '../../core/publisher';
import { onNextTurn } from '../../support/next-turn';
import { forward } from '../../support/observe';
import { tryOrReport } from '../../support/report';
import { unpackFailure } from './failure';
import { inboxOf, type Port, requirePort } from './port';
import { type Message, randomId, STOPPED_SERVING } from './protocol';

/** The most values on their way at once. The server waits for more demand after that many, and so hears a cancel. */
const WINDOW = 256;
/** How long to wait for a server that replaces one that has stopped. */
const HANDOVER_MS = 50;

/**
 * Subscribes to what `servePublisher` offers at the other end of `port`, passing it `argument`. Any number of
 * subscriptions can share a port, and can be made before the worker is ready. The stream fails if a value cannot be
 * cloned, the port closes, the server stops, a Node worker exits, or a Web Worker has an uncaught error.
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
  warnOfExtra('portPublisher', 2, arguments);
  requirePort('portPublisher', port);
  return Publisher.define(
    (credit) =>
      new Observable((subscriber) => {
        const id = randomId();
        const post = (message: Message): void =>
          tryOrReport(
            () => port.postMessage(message),
            (error) => subscriber.error(error),
          );
        let subscribed = false;
        let server: string | undefined;
        let awaited = 0;
        let timer = startUnansweredTimer();

        const request = (): void => {
          const demand = Math.min(credit.owed, WINDOW) - awaited;
          // Waiting for half a window to drain saves a message for each value.
          if (!subscribed || subscriber.closed || demand === 0 || awaited > WINDOW / 2) return;
          awaited += demand;
          post({ rxCombine: 'request', id, demand });
        };
        const giveUp = (): void => {
          if (!subscribed) subscriber.error(new Error(STOPPED_SERVING));
        };
        const receive = (message: Message): void => {
          if (message.rxCombine === 'ready' && !subscribed) {
            subscribed = true;
            server = message.server;
            clearTimeout(timer);
            post({ rxCombine: 'subscribe', id, argument, server });
          } else if (message.rxCombine === 'stopped' && (!subscribed || message.server === server)) {
            // The server never saw this subscription, or it would have sent it a failure. Try the next server.
            subscribed = false;
            awaited = 0;
            clearTimeout(timer);
            // After a busy spell a timer runs before the messages that arrived meanwhile, so wait a turn for a `ready`.
            timer = setTimeout(() => onNextTurn(giveUp), HANDOVER_MS);
            post({ rxCombine: 'hello' });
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
        const inbox = inboxOf(port);
        inbox.clients++;
        subscriber.add(() => {
          if (subscribed) post({ rxCombine: 'cancel', id });
          clearTimeout(timer);
          inbox.clients--;
        });
        forward(inOwnContext(inbox.messages), subscriber, receive);
        post({ rxCombine: 'hello' });
      }),
  );
}
