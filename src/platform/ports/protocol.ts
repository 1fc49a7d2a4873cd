import { isObject } from '../../support/checks';
import type { PackedFailure } from './failure';

/**
 * What crosses a port. The `rxCombine` key tells our messages from the user's own.
 *
 *     portPublisher   hello ──▶           subscribe ──▶  request ──▶             cancel ──▶
 *     servePublisher         ◀── ready                               ◀── value   ◀── finished, failure
 *
 * The server also says `ready` unasked when it starts, in case a `hello` came before it was listening.
 */
export type Message =
  | { rxCombine: 'hello' | 'ready'; id?: undefined }
  | { rxCombine: 'subscribe'; id: string; argument: unknown }
  | { rxCombine: 'request'; id: string; demand: number }
  | { rxCombine: 'value'; id: string; value: unknown }
  | { rxCombine: 'failure'; id: string; failure: PackedFailure }
  | { rxCombine: 'cancel' | 'finished'; id: string };

export function isMessage(data: unknown): data is Message {
  return isObject(data) && 'rxCombine' in data;
}
