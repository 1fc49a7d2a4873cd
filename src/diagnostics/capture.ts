import { warn } from './warn';

export function warnOfAsyncCapture(): void {
  warn('misuse', 'capture', 'make is async, and nothing after its first await is captured');
}
