/** The equality of `Array.prototype.includes`: `NaN` equals itself, and objects compare by identity. */
export function sameValue(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}
