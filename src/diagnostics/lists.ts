import { warn } from './warn';

export function warnOfListAsInput(caller: string): void {
  const cure = `Write ${caller}(...inputs) for their values, or wrap the array in publisher() if you mean it`;
  warn('misuse', caller, `an array is one input, so the publishers in it are themselves the values. ${cure}`);
}
