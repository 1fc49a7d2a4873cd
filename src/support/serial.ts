import { Queue } from './queue';
import { tryOrReport } from './report';

/** Wraps `work` so that a call from inside it runs it again afterwards, which keeps the stack flat. */
export function serial(work: () => void): () => void {
  let running = false;
  let again = false;
  return () => {
    again = true;
    if (running) return;
    running = true;
    try {
      while (again) {
        again = false;
        work();
      }
    } finally {
      running = false;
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
