import type { Publisher } from 'rx-combine';
import type { Observable } from 'rxjs';
import { allAtOnce, lastOfRxjs } from './consumers.js';
import { OURS, type Row, type Work } from './row.js';

/** A row that runs a pipeline of ours and one of RxJS's, each to its end and with unlimited demand. */
export function besideRxjs(
  about: { title: string; size: number; target: number } & Pick<Row, 'growthFrom'>,
  ours: (work: Work) => Publisher<unknown>,
  theirs: (work: Work) => Observable<unknown>,
): Row {
  return {
    ...about,
    targets: { RxJS: about.target },
    contenders: { [OURS]: (work) => () => allAtOnce(ours(work)), RxJS: (work) => () => lastOfRxjs(theirs(work)) },
  };
}
