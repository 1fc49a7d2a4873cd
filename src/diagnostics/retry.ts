import { warn } from './warn';

/** A source that cannot say that it has failed for good, such as a subject of RxJS's, shows it by this many retries. */
export const SUSPICIOUS_RETRIES = 2 ** 20;

export function warnOfFutileRetry(): void {
  warn(
    'misuse',
    'retry',
    'its source has failed for good, and only repeats that. Retry before share or broadcast, or use task or deferred',
  );
}
