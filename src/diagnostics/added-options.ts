import { warnOfExtra } from './arguments';
import { isObject } from '../support/checks';

/**
 * The options in a second argument that earlier versions ignored. Anything else there is still ignored, with a warning,
 * since a call such as `schemas.map(decode)` must not begin to throw.
 */
export function addedOptions<Options>(
  caller: string,
  args: IArguments,
  options: Options,
  name: keyof Options,
): Partial<Options> {
  const areOptions = isObject(options) && Object.keys(options).every((key) => key === name);
  warnOfExtra(caller, areOptions ? 2 : 1, args);
  return areOptions ? options : {};
}
