import { warnOfExtra } from './arguments';
import { isObject } from '../support/checks';

/** A second argument that earlier versions ignored: options, or what an array's `map` adds, as in `schemas.map(decode)`. */
export type AddedOptions<Options> = [options?: Options] | [index: number, list: readonly unknown[]];

/** Returns the options. Anything else in their place is still ignored, with a warning, since it must not begin to throw. */
export function addedOptions<Options>(
  caller: string,
  args: IArguments,
  [given]: AddedOptions<Options>,
  name: keyof Options,
): Partial<Options> {
  const areOptions = isObject(given) && Object.keys(given).every((key) => key === name);
  warnOfExtra(caller, areOptions ? 2 : 1, args);
  return areOptions ? given : {};
}
