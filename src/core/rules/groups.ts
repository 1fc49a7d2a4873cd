import { Observable, type Subscriber, type Subscription } from 'rxjs';
import { isPublisher } from '../interop/brand';
import { lostGroupError, warnOfEarlyGroup } from '../../diagnostics/groups';
import type { DemandBuffer } from './hold';
import { DEFAULT_QUEUE_SIZE } from './limit';
import type { Pacer } from './pace';

/**
 * Pushes a value from stock RxJS operators, which may be a group of `groupBy` or a window. What such an Observable sends
 * while it waits in `buffer`, with no subscriber, is lost. So it is watched, and an early value gives a warning.
 *
 * Its subscriber also fails, but only if values were surely lost: a group did not keep them for a later subscriber, or a
 * subject sent them in response to the input of `pacer`. A subject that something else feeds may be meant to run unheard.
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
  let lost = 0;
  let isInBuffer = true;
  /** Whether a value that it sends now would be missed by a subscriber that is still to come. */
  let canLose = true;
  /** Whether its values are known to come from this pipeline's upstream. */
  let isFedByUpstream = isGroup;

  const watcher = listen(origin, owner, () => {
    if (pacer?.isDelivering) isFedByUpstream = true;
    if (canLose && isGroup && lost === 0 && replays(origin, owner)) canLose = false;
    if (!canLose) return;
    if (lost === 0) warnOfEarlyGroup(stage);
    if (!isFedByUpstream) {
      canLose = false;
      return;
    }
    lost++;
    // With an endless source the group might never be delivered, and so never get a subscriber to fail.
    if (lost > DEFAULT_QUEUE_SIZE && isInBuffer) owner.error(lostGroupError());
  });
  if (!isGroup && !pacer) return buffer.push(value, () => watcher.unsubscribe());

  const original = value as Observable<unknown> & { key?: unknown };
  const wrapper = new Observable((subscriber) => {
    canLose = false;
    if (lost > 0) throw lostGroupError();
    original.subscribe(subscriber);
    if (isFedByUpstream) watcher.unsubscribe();
    else subscriber.add(watcher);
    // A subscriber of a group requests nothing, so without this it would wait for ever for the group's values.
    pacer?.readOnFor(subscriber, () => isFedByUpstream || buffer.held.size === 0);
  });
  if ('key' in original) Object.assign(wrapper, { key: original.key });
  buffer.push(wrapper as T, () => {
    isInBuffer = false;
  });
}

/** The group or plain subject that `value` is made from, if any. Subscribing to either starts nothing. */
export function originOf(value: unknown): Observable<unknown> | undefined {
  if (!(value instanceof Observable) || isPublisher(value)) return undefined;
  let origin: Observable<unknown> = value;
  while (origin.source && !('key' in origin)) origin = origin.source;
  // RxJS has no class for a group, so it is known by the `++` and `--` with which it counts its subscribers. Hermes shows
  // `[bytecode]` in place of a function's text, so there any Observable with a `key` is taken for one.
  const isWatchable =
    'key' in origin
      ? /\+\+[^]+--|code]/.test(String((origin as { _subscribe?: unknown })._subscribe))
      : 'observed' in origin && Object.getPrototypeOf(origin.constructor) === Observable;
  return isWatchable ? origin : undefined;
}

/** Whether `group` sends its earlier values to a new subscriber, as it does with a `ReplaySubject` for a connector. */
function replays(group: Observable<unknown>, owner: Subscription): boolean {
  let hasSent = false;
  listen(group, owner, () => {
    hasSent = true;
  }).unsubscribe();
  return hasSent;
}

function listen(origin: Observable<unknown>, owner: Subscription, onValue: () => void): Subscription {
  // A group's failure is its source's, which the stream hears by itself.
  const listener = origin.subscribe({ next: onValue, error() {} });
  owner.add(listener);
  return listener;
}
