import { messageOf } from '../support/format';
import { warn } from './warn';

/** How long a loop waits for a source that may never close. */
export const CLOSE_TIMEOUT_MS = 2000;

export function warnOfCleanupError(value: unknown): void {
  warn('cleanup', 'values', `a source threw as it closed: ${messageOf(value)}. Catch that in its finally`, { value });
}

export function warnOfUnclosedStream(value: unknown): void {
  warn('cleanup', 'values', 'a stream has not closed in 2 seconds. Check its destroy', { value });
}
