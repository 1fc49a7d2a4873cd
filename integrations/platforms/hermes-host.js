// What React Native gives a program and the bare Hermes engine does not. The engine's own timers ignore their delays.
import { AbortController } from 'abort-controller/dist/abort-controller';

const nextTask = globalThis.setTimeout;
const timers = new Map();
let [now, lastId, isRunning] = [0, 0, false];

const runEarliest = () => {
  const [id, timer] = [...timers].sort(([, a], [, b]) => a.due - b.due)[0] ?? [];
  isRunning = timer !== undefined;
  if (!timer) return;
  nextTask(runEarliest);
  now = timer.due;
  if (timer.repeats) timer.due += timer.ms;
  else timers.delete(id);
  timer.callback();
};

const starter = (repeats) => (callback, ms) => {
  timers.set(++lastId, { callback, repeats, ms: ms || 1, due: now + (ms || 1) });
  if (!isRunning) nextTask(runEarliest);
  isRunning = true;
  return lastId;
};
const clear = (id) => timers.delete(id);
const queueMicrotask = (callback) => globalThis.HermesInternal.enqueueJob(callback);

Object.assign(globalThis, {
  AbortController,
  setTimeout: starter(false),
  setInterval: starter(true),
  clearTimeout: clear,
  clearInterval: clear,
  queueMicrotask,
  setImmediate: queueMicrotask,
  console: { warn: globalThis.print, error: globalThis.print },
});

// Hermes has had this since React Native 0.71, but the newest engine on npm is older.
Array.prototype.at ??= function (index) {
  return this[index < 0 ? this.length + index : index];
};
