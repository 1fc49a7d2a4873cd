import { warn } from './warn';

export function warnOfWriteCycle(value: unknown): void {
  const problem =
    'a subscriber keeps writing a value made from .value, which is still the old one there. The write that began it ' +
    'stands. Make the new value from the one that you were sent, or use a CurrentValueSubject, which stores first';
  warn('misuse', 'Published', problem, { value });
}
