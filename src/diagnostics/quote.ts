/** A function's name and the start of its text, by which the reader of a warning can find it. */
export function quote(callback: (...args: never[]) => unknown): string {
  return `${callback.name} ${callback}`.replace(/\s+/g, ' ').trim().slice(0, 200);
}
