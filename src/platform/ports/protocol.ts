import { isObject } from '../../support/checks';
import type { PackedFailure } from './failure';

/**
 * What crosses a port. The `rxCombine` key tells our messages from the user's own.
 *
 *     portPublisher   hello ──▶           subscribe ──▶  request ──▶             cancel ──▶
 *     servePublisher         ◀── ready                               ◀── value   ◀── finished, failure
 *
 * The server also says `ready` unasked when it starts, in case a `hello` came before it was listening, and `stopped`
 * when it is cancelled. `server` tells it from the next server on the same port. Version 0.1 has neither of those two.
 */
export type Message =
  | { rxCombine: 'hello' | 'ready' | 'stopped'; id?: undefined; server?: string }
  | { rxCombine: 'subscribe'; id: string; argument: unknown; server?: string }
  | { rxCombine: 'request'; id: string; demand: number }
  | { rxCombine: 'value'; id: string; value: unknown }
  | { rxCombine: 'failure'; id: string; failure: PackedFailure }
  | { rxCombine: 'cancel' | 'finished'; id: string };

export const STOPPED_SERVING = 'The other end of the port stopped serving';

/** Random, because another copy of this package may be using the same port. */
export function randomId(): string {
  return Math.random().toString(36).slice(2);
}

export function isMessage(data: unknown): data is Message {
  return isObject(data) && 'rxCombine' in data;
}
