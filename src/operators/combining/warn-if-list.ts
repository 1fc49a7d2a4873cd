import { isObservable } from 'rxjs';
import { warn } from '../../diagnostics/warn';
import { isThenable } from '../../support/checks';

/** A lone array of publishers or promises is one input, whose values they are. It was probably meant as the list. */
export function warnIfList(caller: string, [first, ...others]: readonly unknown[]): void {
  if (others.length > 0 || !Array.isArray(first) || !(isObservable(first[0]) || isThenable(first[0]))) return;
  const cure = `Write ${caller}(...inputs) for their values, or wrap the array in publisher() if you mean it`;
  warn('misuse', caller, `an array is one input, so the publishers in it are themselves the values. ${cure}`);
}
