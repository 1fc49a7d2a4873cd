import { warn } from './warn';

export function warnIfString(caller: string, argument: string, value: unknown): void {
  if (typeof value !== 'string' || caller === 'publisher') return;
  const cure = 'Use just(text) for one value, or publisher(text) for its characters';
  warn('string', caller, `${argument} is a string, so it is sent letter by letter. ${cure}`, { value });
}
