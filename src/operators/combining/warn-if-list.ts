import { isObservable } from 'rxjs';
import { warnOfListAsInput } from '../../diagnostics/lists';
import { isThenable } from '../../support/checks';

/** A lone array of publishers or promises is one input, whose values they are. It was probably meant as the list. */
export function warnIfList(caller: string, [first, ...others]: readonly unknown[]): void {
  if (others.length > 0 || !Array.isArray(first) || !(isObservable(first[0]) || isThenable(first[0]))) return;
  warnOfListAsInput(caller);
}
