// Runs one version of the job in a process of its own, so that its memory is its own.
import type { Observable } from 'rxjs';
import type { Job, Meter } from './job.js';

export interface Status {
  parsed: number;
  accepted: number;
  mostHeld: number;
  peakBytes: number;
  ms: number;
  error?: string;
}

const [version, json] = process.argv.slice(2);
const { importFile } = (await import(version)) as { importFile(job: Job, meter: Meter): Observable<number> };

const status: Status = { parsed: 0, accepted: 0, mostHeld: 0, peakBytes: 0, ms: 0 };
const started = performance.now();
const meter: Meter = {
  parsed: () => (status.mostHeld = Math.max(status.mostHeld, ++status.parsed - status.accepted)),
  accepted: (rows) => (status.accepted += rows),
};

// Sampled, because on Linux the kernel's own peak starts from that of the parent process.
function sendStatus(then?: () => void): void {
  status.peakBytes = Math.max(status.peakBytes, process.memoryUsage.rss());
  status.ms = performance.now() - started;
  process.send?.(status, undefined, {}, then);
}

setInterval(sendStatus, 50);
process.on('disconnect', () => process.exit(1));
try {
  await importFile(JSON.parse(json) as Job, meter).forEach(meter.accepted);
} catch (error) {
  status.error = (error as Error).message;
}
sendStatus(() => process.exit(0));
