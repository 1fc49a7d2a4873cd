import { warn } from './warn';

export function warnOfDrop(stage: string, isShared: boolean, value: unknown): void {
  const lossless = isShared ? 'Use broadcast() to share without loss' : 'Send through a Channel to slow the sender';
  const cure = `${lossless}, follow it with keepLatest() or buffer(), or pass onDrop to accept the loss`;
  warn('dropped', stage, `a value was dropped, as a subscriber was busy. ${cure}`, { value });
}
