import type { Publisher } from '../publisher';

export const brand = Symbol.for('rx-combine.Publisher');

/** Goes by the brand, so that it also knows the publishers of another copy of this package. */
export function isPublisher(value: unknown): value is Publisher<unknown> {
  return (value as Publisher<unknown> | undefined)?.[brand] === true;
}
