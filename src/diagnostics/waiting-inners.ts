import { warn } from './warn';

const FIRST_THRESHOLD = 10_000;

/** Returns a function to tell how many inner publishers wait. It warns past 10,000, and at each tenfold of that. */
export function watchWaitingInners(stage: string): (count: number) => void {
  let threshold = FIRST_THRESHOLD;
  return (count) => {
    if (count <= threshold) return;
    threshold *= 10;
    const option = stage === 'flatMap' ? 'maxPublishers' : 'concurrency';
    warn('unpaced', stage, `${count} inner publishers wait for demand. Limit ${option}, so that upstream waits too`);
  };
}
