import { Observable, type Subscriber, type Subscription } from 'rxjs';
import { isPublisher } from '../interop/brand';
import { lostGroupError, warnOfEarlyGroup } from '../../diagnostics/groups';
import type { DemandBuffer } from './hold';
import { DEFAULT_QUEUE_SIZE } from './limit';
import type { Pacer } from './pace';

/**
 * Pushes a value from stock RxJS operators, which may be a group of `groupBy` or a window. Those cannot wait: what they
 * send before they have a subscriber is gone. Shape only says what to watch. It is a warning when that sends too soon,
 * and a failure for its subscriber only if the values are surely lost: a group did not keep them for a later
 * subscriber, or a subject sent them in answer to the input of `pacer`.
 */
export function pushWatched<T>(
  value: T,
  buffer: DemandBuffer<T>,
  owner: Subscriber<T>,
  stage: string,
  pacer?: Pacer<T>,
): void {
  const origin = originOf(value);
  if (!origin) return buffer.push(value);
  const isGroup = 'key' in origin;
  let [lost, isHeld, isAwaited, isFed] = [0, true, true, isGroup];

  const watcher = listen(origin, owner, () => {
    isFed ||= Boolean(pacer?.isDelivering);
    if (isAwaited && isGroup && lost === 0 && replays(origin, owner)) isAwaited = false;
    if (!isAwaited) return;
    if (lost === 0) warnOfEarlyGroup(stage);
    if (!isFed) isAwaited = false;
    // An endless source would never let the group's turn come.
    else if (++lost > DEFAULT_QUEUE_SIZE && isHeld) owner.error(lostGroupError());
  });
  if (!isGroup && !pacer) return buffer.push(value, () => watcher.unsubscribe());

  const view = value as Observable<unknown> & { key?: unknown };
  const standIn = new Observable((reader) => {
    isAwaited = false;
    if (lost > 0) throw lostGroupError();
    view.subscribe(reader);
    if (isFed) watcher.unsubscribe();
    else reader.add(watcher);
    pacer?.readOnFor(reader, () => isFed || buffer.held.size === 0);
  });
  buffer.push(('key' in view ? Object.assign(standIn, { key: view.key }) : standIn) as T, () => {
    isHeld = false;
  });
}

/** The group or plain subject that `value` is made from, if any. Subscribing to either starts nothing. */
export function originOf(value: unknown): Observable<unknown> | undefined {
  if (!(value instanceof Observable) || isPublisher(value)) return undefined;
  let origin: Observable<unknown> = value;
  while (origin.source && !('key' in origin)) origin = origin.source;
  // RxJS marks them in no other way. A group counts its subscribers, and Hermes keeps no source text to show that.
  const isWatchable =
    'key' in origin
      ? /\+\+[^]+--|code]/.test(String((origin as { _subscribe?: unknown })._subscribe))
      : 'observed' in origin && Object.getPrototypeOf(origin.constructor) === Observable;
  return isWatchable ? origin : undefined;
}

function replays(group: Observable<unknown>, owner: Subscription): boolean {
  let hasSent = false;
  listen(group, owner, () => (hasSent = true)).unsubscribe();
  return hasSent;
}

function listen(origin: Observable<unknown>, owner: Subscription, onValue: () => void): Subscription {
  // A group's failure is its source's, which the stream hears by itself.
  const listener = origin.subscribe({ next: onValue, error() {} });
  owner.add(listener);
  return listener;
}
