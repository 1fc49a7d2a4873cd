import { Observable, share, type Subscriber } from 'rxjs';
import { check, hasMethod } from '../../support/checks';
import { isMessage, type Message } from './protocol';

/** A Node or web worker, its inside end (`parentPort` or `self`), or a `MessagePort`. */
export interface Port {
  postMessage(message: unknown): void;
}

interface NodePort extends Port {
  threadId?: number;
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

const inboxes = new WeakMap<Port, Observable<Message>>();

/**
 * Our messages on `port`; it fails when the other end is gone. All subscriptions share one set of listeners, since Node
 * warns at more than ten, and the last to leave removes them, since a listener keeps a Node thread alive.
 */
export function inboxOf(port: Port): Observable<Message> {
  const inbox = inboxes.get(port) ?? new Observable<Message>((subscriber) => listen(port, subscriber)).pipe(share());
  inboxes.set(port, inbox);
  return inbox;
}

function listen(port: Port, subscriber: Subscriber<Message>): void {
  const receive = (data: unknown): unknown => isMessage(data) && subscriber.next(data);
  const lose = (reason: string, cause?: unknown): void => subscriber.error(new Error(reason, { cause }));
  const isNode = hasMethod<NodePort>(port, 'on');
  const on = (name: string, listener: (event: unknown) => void): void => {
    if (isNode) port.on(name, listener);
    else (port as WebPort).addEventListener(name, listener);
    subscriber.add(() => (isNode ? port.off(name, listener) : (port as WebPort).removeEventListener(name, listener)));
  };

  on('message', (event) => receive(isNode ? event : (event as MessageEvent).data));
  on('messageerror', (cause) => lose('A message on the port could not be read', cause));
  on('close', () => lose('The port was closed'));
  if (isNode) {
    // A crash is announced ahead of the worker's last messages, and its exit after them.
    let crash: Error | undefined;
    on('error', (error) => (crash = error as Error));
    on('exit', (code) => lose(`The worker exited with code ${code}${crash ? `: ${crash.message}` : ''}`, crash));
    if (port.threadId === -1) lose('The worker has exited');
  } else {
    const { terminate } = port as WebPort;
    if (terminate)
      on('error', (event) => lose(`The worker failed: ${(event as ErrorEvent).message ?? 'it did not load'}`, event));
    (port as WebPort).start?.();
  }
}
