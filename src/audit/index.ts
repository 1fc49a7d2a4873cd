// `node --import rx-combine/audit app.js` runs a program with RxJS's own timing, and lists the steps that can flood.
import { randomUUID } from 'node:crypto';
import { isMainThread } from 'node:worker_threads';
import { switchToDropIn } from '../register/loader';
import { collectParts, savePart } from './parts';
import { report } from './report';
import { onSignalExit } from './signals';

const SAVE_INTERVAL = 100;

const { pacing, watchSteps } = switchToDropIn();
pacing.readAhead = Infinity;
const watcher = watchSteps();
const takeParts = isMainThread ? collectParts() : undefined;
const partId = randomUUID();
const jsonFile = process.env.RX_COMBINE_AUDIT_JSON;
let isFinished = false;

function finish(): void {
  // A container's first process survives a signal that it does not handle, and comes here again when it exits.
  if (isFinished) return;
  isFinished = true;
  const rows = watcher.snapshot();
  if (takeParts) report([...rows, ...takeParts()], jsonFile);
  else if (!savePart(partId, rows)) report(rows);
}

process.on('exit', finish);
if (isMainThread) {
  onSignalExit(finish);
} else {
  // A worker gets no 'exit' when it is terminated, or when the main thread ends first.
  setInterval(() => savePart(partId, watcher.snapshot()), SAVE_INTERVAL).unref();
}
