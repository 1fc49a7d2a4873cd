// Finds places in the user's code, from the text of a stack. Where the runtime applies source maps, that text has them.

/** The application's frames lie too far beneath RxJS's for the default length of a stack. */
const DEEP = 100;

/** The frames of the code that is running, without those of packages, of Node and of this library. */
export function applicationFrames(): string[] {
  const frames = framesOf(DEEP);
  // A linked install is outside node_modules, so our own frames are known by the folder of this file.
  const library = frames[0]?.match(/([^\s(]*)diagnostics[\\/]places/)?.[1];
  return frames.filter((frame) => !isForeign(frame) && !(library && frame.includes(library)));
}

/** Where the user's code called `callee`, as `file:line:column`. A call from a package is traced to whoever called that. */
export function placeOfCall(callee: (...args: never[]) => unknown): string {
  const frames = 'captureStackTrace' in Error ? framesOf(10, callee) : applicationFrames();
  const frame = frames.find((each) => !isForeign(each)) ?? frames[0] ?? 'unknown';
  // V8 writes `at name (place)` or `at place`, and other engines `name@place`.
  return frame.replace(/^\s*at .*? \((.*)\)$|^\s*at (?:async )?(.*)$|^[^@]*@(.*)$/, '$1$2$3');
}

function isForeign(frame: string): boolean {
  return /node_modules|\bnode:/.test(frame);
}

/** Up to `limit` frames, beginning below `callee` if there is one. */
function framesOf(limit: number, callee?: (...args: never[]) => unknown): string[] {
  const usual = Error.stackTraceLimit;
  Reflect.set(Error, 'stackTraceLimit', limit);
  const holder = callee ? { stack: '' } : new Error();
  if (callee) Error.captureStackTrace(holder, callee);
  Reflect.set(Error, 'stackTraceLimit', usual);
  return String(holder.stack)
    .split('\n')
    .filter((frame) => /:\d+:\d+/.test(frame));
}
