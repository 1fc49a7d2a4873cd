import { Queue } from './queue';
import { tryOrReport } from './report';

/** Wraps `work` so that a call from inside it runs it again afterwards, which keeps the stack flat. */
export function serial(work: () => void): () => void {
  let isRunning = false;
  let mustRunAgain = false;
  return () => {
    mustRunAgain = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (mustRunAgain) {
        mustRunAgain = false;
        work();
      }
    } finally {
      isRunning = false;
    }
  };
}

/** Runs jobs in order, and never one inside another. */
export type Trampoline = (job: () => void) => void;

export function trampoline(): Trampoline {
  const jobs = new Queue<() => void>();
  const drain = serial(() => {
    while (jobs.size > 0) tryOrReport(jobs.shift());
  });
  return (job) => {
    jobs.push(job);
    drain();
  };
}
