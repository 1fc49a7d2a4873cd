import { warnOfExtra } from '../../diagnostics/arguments';
import { AnyCancellable } from '../../core/cancellable';
import { type Completion, failure } from '../../core/completion';
import { consume } from '../../core/consumers/attach';
import { Credit } from '../../core/credit';
import { inOwnContext } from '../../core/own-context';
import { deferred } from '../../publishers/deferred';
import type { PublisherInput } from '../../publishers/input';
import { requireFunction } from '../../support/checks';
import { observe } from '../../support/observe';
import { tryOrReport } from '../../support/report';
import { packFailure } from './failure';
import { inboxOf, type Port, requirePort } from './port';
import { type Message, randomId, STOPPED_SERVING } from './protocol';

/**
 * Offers a publisher to the other end of `port`, and calls `create(argument)` for each `portPublisher` subscription
 * there. An error crosses with its name, message, cause and cloneable fields, but not its class. Cancelling the result stops
 * serving and fails the open subscriptions. Serve one `create` on a port, and branch on `argument` for more.
 *
 * Demand: passes on what the other end requests.
 *
 * @example
 * const { port1, port2 } = new MessageChannel();
 * const server = servePublisher(port1, (n: number) => [n * n]);
 * for await (const square of portPublisher<number>(port2, 12).values) console.log(square); // => 144
 * server.cancel();
 */
export function servePublisher<Argument = unknown>(
  port: Port,
  create: (argument: Argument) => PublisherInput,
): AnyCancellable {
  warnOfExtra('servePublisher', 2, arguments);
  requirePort('servePublisher', port);
  requireFunction('servePublisher', 'create', create);
  const served = new Map<string, { credit: Credit; end: (completion: Completion) => void; lifetime: AnyCancellable }>();
  const server = randomId();
  const post = (message: Message): void => port.postMessage(message);

  const serve = (id: string, argument: Argument): void => {
    const credit = new Credit();
    const lifetime = new AnyCancellable(() => served.delete(id));
    const end = (completion: Completion): void => {
      lifetime.cancel();
      if (completion.type === 'finished') post({ rxCombine: 'finished', id });
      else post({ rxCombine: 'failure', id, failure: packFailure(completion.error) });
    };
    const send = (value: unknown): void =>
      tryOrReport(
        () => post({ rxCombine: 'value', id, value }),
        (error) => end(failure(error)),
      );
    served.set(id, { credit, end, lifetime });
    const source = deferred(() => create(argument));
    consume(source, credit, lifetime, send, end);
  };
  const receive = (message: Message): void => {
    if (message.rxCombine === 'hello') post({ rxCombine: 'ready', server });
    // A `subscribe` for an earlier server is ignored. Its client sends another, so it would otherwise be served twice.
    if (message.rxCombine === 'subscribe' && (message.server ?? server) === server) {
      serve(message.id, message.argument as Argument);
    }
    if (message.rxCombine === 'request') served.get(message.id)?.credit.add(message.demand);
    if (message.rxCombine === 'cancel') served.get(message.id)?.lifetime.cancel();
  };

  let reason: unknown = new Error(STOPPED_SERVING);
  const serving = new AnyCancellable(() => {
    served.forEach(({ end }) => end(failure(reason)));
    post({ rxCombine: 'stopped', server });
  });
  const stopServing = (error: unknown): void => {
    reason = error;
    serving.cancel();
  };
  observe(inOwnContext(inboxOf(port).messages), serving, { next: receive, error: stopServing, complete() {} });
  if (!serving.closed) post({ rxCombine: 'ready', server });
  return serving;
}
