import type { Publisher } from 'rx-combine';
import type { Observable } from 'rxjs';
import { allAtOnce, lastOfRxjs } from './consumers.js';
import { OURS, type Row, timedWhole, type Work } from './row.js';

/** A row that runs a pipeline of ours and one of RxJS's, each to its end and with unlimited demand. */
export function besideRxjs(
  { target, ...row }: Pick<Row, 'title' | 'size' | 'isInMean'> & { target: number },
  ours: (work: Work) => Publisher<unknown>,
  theirs: (work: Work) => Observable<unknown>,
): Row {
  return {
    ...row,
    targets: { RxJS: target },
    contenders: timedWhole({ [OURS]: (work) => allAtOnce(ours(work)), RxJS: (work) => lastOfRxjs(theirs(work)) }),
  };
}
