import { Observable, share, type Subscriber } from 'rxjs';
import { check, hasMethod } from '../../support/checks';
import { report } from '../../support/report';
import { isMessage, type Message } from './protocol';

/** A Node or web worker, its inside end (`parentPort` or `self`), or a `MessagePort`. */
export interface Port {
  postMessage(message: unknown): void;
}

interface NodePort extends Port {
  threadId?: number;
  listenerCount?(name: string): number;
  hasRef?(): boolean;
  ref?(): void;
  unref?(): void;
  on(name: string, listener: (event: unknown) => void): unknown;
  off(name: string, listener: (event: unknown) => void): unknown;
}

interface WebPort extends Port, EventTarget {
  start?(): void;
  terminate?(): void;
}

export function requirePort(caller: string, port: unknown): void {
  const canListen = hasMethod<NodePort>(port, 'on') || hasMethod<WebPort>(port, 'addEventListener');
  check(canListen && hasMethod<Port>(port, 'postMessage'), caller, 'port', 'a worker or a MessagePort', port);
}

interface Inbox {
  /** Our messages on the port. It fails when the other end is gone. */
  messages: Observable<Message>;
  /** How many `portPublisher` subscriptions are listening, and so will be told of a crash. */
  clients: number;
}

const inboxes = new WeakMap<Port, Inbox>();

/**
 * All subscriptions on a port share one set of listeners, since Node warns at more than ten, and the last to leave
 * removes them, since a listener keeps a Node thread alive.
 */
export function inboxOf(port: Port): Inbox {
  const inbox: Inbox = inboxes.get(port) ?? {
    messages: new Observable<Message>((subscriber) => listen(port, subscriber, inbox)).pipe(share()),
    clients: 0,
  };
  inboxes.set(port, inbox);
  return inbox;
}

/** A port announces its close once only. Later, the one sign of it in Node is that it refuses a `ref`. */
function hasClosed(port: Partial<NodePort>): boolean {
  if (port.hasRef?.() !== false) return false;
  port.ref?.();
  const isOpen = port.hasRef();
  port.unref?.();
  return !isOpen;
}

function listen(port: Port, subscriber: Subscriber<Message>, inbox: Inbox): void {
  const fail = (reason: string, cause?: unknown): void => subscriber.error(new Error(reason, { cause }));
  const isNode = hasMethod<NodePort>(port, 'on');
  const on = (name: string, listener: (event: unknown) => void): void => {
    if (isNode) port.on(name, listener);
    else (port as WebPort).addEventListener(name, listener);
    subscriber.add(() => (isNode ? port.off(name, listener) : (port as WebPort).removeEventListener(name, listener)));
  };

  on('message', (event) => {
    const data: unknown = isNode ? event : (event as MessageEvent).data;
    if (isMessage(data)) subscriber.next(data);
  });
  on('messageerror', (cause) => fail('A message on the port could not be read', cause));
  on('close', () => fail('The port was closed'));
  if (hasClosed(port)) fail('The port was closed');
  if (isNode) {
    // A crash is announced ahead of the worker's last messages, and its exit after them.
    let crash: Error | undefined;
    on('error', (error) => {
      crash = error as Error;
      // Node would have thrown it but for this listener.
      if (inbox.clients === 0 && port.listenerCount?.('error') === 1) report(error);
    });
    on('exit', (code) => fail(`The worker exited with code ${code}${crash ? `: ${crash.message}` : ''}`, crash));
    if (port.threadId === -1) fail('The worker has exited');
  } else {
    const { terminate } = port as WebPort;
    // Only the outside of a worker has `terminate`. Inside it, an `error` event is not about the other end.
    if (terminate) {
      on('error', (event) => fail(`The worker failed: ${(event as ErrorEvent).message ?? 'it did not load'}`, event));
    }
    (port as WebPort).start?.();
  }
}
