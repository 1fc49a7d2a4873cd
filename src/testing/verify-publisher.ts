import { warnOfExtra } from '../diagnostics/arguments';
import { type Shortcuts, shortcutsOf } from '../core/interop/shortcuts';
import { toPublisher } from '../publishers/from-input';
import type { PublisherInput } from '../publishers/input';
import { requireTime } from '../schedulers/timing';
import { requireFunction, requireOptions } from '../support/checks';
import { pause } from '../support/next-turn';
import { type Conduct, Referee } from './referee';

interface Scenario extends Conduct {
  name: string;
  length: number;
  /** What the subscriber does each time that it is owed nothing and the publisher has had time to misbehave. */
  whenIdle?: (referee: Referee) => void;
}

/** Version 0.1 of this package keeps the `unguarded` shortcut under a key of its own. */
type FirstRelease = object & Record<symbol, Shortcuts['unguarded']>;

const POLL_MS = 2;

const askForOne = (referee: Referee): void => referee.request(1);
const leave = (referee: Referee): void => referee.cancel();

const SCENARIOS: Scenario[] = [
  { name: 'one request at a time', length: 3, initial: 0, whenIdle: askForOne },
  { name: 'unlimited demand', length: 5, initial: Infinity },
  { name: 'no values', length: 0, initial: 1 },
  { name: 'demand returned from receive', length: 5, initial: 1, onValue: () => 1 },
  { name: 'requests made during a delivery', length: 20, initial: 1, onValue: askForOne },
  { name: 'a cancel during a delivery', length: 5, initial: Infinity, onValue: leave },
  {
    name: 'a request after a cancel',
    length: 5,
    initial: 2,
    whenIdle(referee) {
      referee.cancel();
      referee.request(2);
    },
  },
];

/**
 * Checks your own publisher against the contract. `create(n)` must return a new publisher of exactly `n` values that
 * then finishes. The promise rejects with an error that names the broken rule.
 *
 * Return what `createPublisher` gave you, with no operators after it: then your function is tested without the guard
 * that hides its faults from subscribers. `timeout` is how long to wait for something that is owed (1,000 ms), and
 * `quiet` is how long to listen for something that is not (20 ms).
 *
 * @example
 * await verifyPublisher((n) => publisher(Array.from({ length: n }, (_, i) => i)));
 * console.log('keeps the contract'); // => keeps the contract
 */
export async function verifyPublisher(
  create: (count: number) => PublisherInput,
  options: { timeout?: number; quiet?: number } = {},
): Promise<void> {
  warnOfExtra('verifyPublisher', 2, arguments);
  requireFunction('verifyPublisher', 'create', create);
  requireOptions('verifyPublisher', options, 'timeout', 'quiet');
  const { timeout = 1000, quiet = 20 } = options;
  requireTime('verifyPublisher', 'timeout', timeout);
  requireTime('verifyPublisher', 'quiet', quiet);

  for (const scenario of SCENARIOS) {
    const referee = new Referee(scenario);
    subscribe(create(scenario.length), referee);
    await play(scenario, referee, timeout, quiet);
    const { breach } = referee;
    if (breach) throw new Error(`verifyPublisher: with ${scenario.name}, the publisher broke ${breach}`);
  }
}

function subscribe(input: PublisherInput, referee: Referee): void {
  const source = toPublisher('verifyPublisher', `create's result`, input);
  const { unguarded = (source as object as FirstRelease)[Symbol.for('rx-combine.unguarded')] } = shortcutsOf(source);
  if (!unguarded) {
    source.subscribe(referee);
    return;
  }
  Promise.resolve(unguarded(referee as never)).catch((error) => referee.receiveCompletion({ type: 'failure', error }));
}

async function play({ length, whenIdle }: Scenario, referee: Referee, timeout: number, quiet: number): Promise<void> {
  const isOver = (): boolean => referee.cancelled || referee.completion !== undefined;
  const isWaiting = (): boolean => !isOver() && (!referee.isSubscribed || referee.owed > 0 || !whenIdle);

  while (!isOver() && referee.count <= length) {
    let lastCount = referee.count;
    for (let waited = 0; isWaiting() && referee.count <= length; waited += POLL_MS) {
      if (referee.count > lastCount) waited = 0;
      lastCount = referee.count;
      if (waited <= timeout) await pause(POLL_MS);
      else if (!referee.isSubscribed) referee.broke(1, 'it sent no subscription');
      else referee.broke(3, `it stalled after ${referee.count} of ${length} values, with demand outstanding`);
    }
    await pause(quiet);
    if (!isOver()) whenIdle?.(referee);
  }
  await pause(quiet);
  if (!referee.cancelled && referee.count !== length) {
    referee.broke(3, `it sent ${referee.count} values, not ${length}`);
  }
}
