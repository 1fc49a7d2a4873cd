// What `npm run test:releases` runs, and the only released tests that may fail.

/** The commit of each released version. */
export const RELEASES: Record<string, string> = { '0.1': '2ed09bf', '0.2': 'c049c82', '0.3': '1bc60cc' };

export interface ReleasedTest {
  versions: string[];
  /** Its path under `__tests__/`. */
  file: string;
  /** The start of its full name, with those of its `describe` blocks. Without one, the entry is for the whole file. */
  name?: string;
  reason: string;
}

/** Tests that expect a result which was wrong. Each must fail, so that the list holds nothing needless. */
export const CORRECTED_RESULTS: (ReleasedTest & { name: string })[] = [
  {
    versions: ['0.1'],
    file: 'core/cancellable.test.ts',
    name: 'bad arguments are named',
    reason: 'store takes an array, as in Swift, where it threw.',
  },
  {
    versions: ['0.1'],
    file: 'contract/contract.test.ts',
    name: 'multicast rule 8: a bad subject',
    reason: 'multicast takes a subject of RxJS, where it threw.',
  },
  {
    versions: ['0.1'],
    file: 'schedulers/schedulers.test.ts',
    name: 'DispatchQueue refuses bad arguments',
    reason: 'A deadline that has passed is due now, where it threw.',
  },
  {
    versions: ['0.3'],
    file: 'operators/collect.test.ts',
    name: 'collect refuses a bad options',
    reason: 'An unknown option of collect warns. Throwing broke programs of 0.2, which ignored a second argument.',
  },
];

/** Tests whose result does not count. */
export const LEFT_OUT: ReleasedTest[] = [
  { versions: ['0.3'], file: 'core/watchdog.test.ts', reason: 'It tests an internal module.' },
  {
    versions: ['0.1', '0.2', '0.3'],
    file: 'contract/contract.test.ts',
    name: 'every export is in the table',
    reason: 'A later version may export more.',
  },
  {
    versions: ['0.2', '0.3'],
    file: 'rxjs/pacing.test.ts',
    name: 'every export of ',
    reason: 'A later version may export more, and pace more names.',
  },
  {
    versions: ['0.2'],
    file: 'examples/import-job.test.ts',
    reason: 'It is slow, and the same job is run from 0.3.',
  },
  { versions: ['0.2'], file: 'examples/etl.test.ts', reason: 'It is slow, and the same job is run from 0.3.' },
];
