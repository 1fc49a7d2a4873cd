import { Writable } from 'node:stream';
import * as rx from 'rxjs';
import * as C from '../../src';
import { writeTo } from '../../src/node';
import * as dropIn from '../../src/rxjs';
import { reported, sleep, until, warned } from '../support';

const mine = new Error('mine');

const breakOut = async (values, beforeLeaving?) => {
  for await (const value of values) {
    await beforeLeaving?.();
    if (value !== undefined) break;
  }
};

/** The ways to leave that a native loop has too. */
const LOOPS = {
  break: (values) => breakOut(values),
  'a late break': (values) => breakOut(values, () => sleep(60)),
  throw: (values) => breakOut(values, () => Promise.reject(mine)),
};

/** The ways that only a publisher has, each with the name of the error that it must end with. */
const OTHER_WAYS = {
  prefix: [(source) => drain(source.pipe(C.prefix(1)))],
  // This one does not wait for the stream.
  firstValueFrom: [(source, stream) => rx.firstValueFrom(source).then(() => until(() => stream.destroyed))],
  'a break while it reads ahead': [(source) => breakOut(source.pipe(C.buffer({ size: 2, prefetch: 'keepFull' })))],
  "writeTo's signal": [
    (source) => {
      const abort = new AbortController();
      const write = (value, encoding, done) => {
        abort.abort();
        done();
      };
      return writeTo(source, new Writable({ objectMode: true, write }), { signal: abort.signal });
    },
    'AbortError',
  ],
};

/** The ways to give up on a read that is pending. */
const IMPATIENT_WAYS = {
  idleTimeout: [(source) => drain(source.pipe(C.idleTimeout(100))), 'TimeoutError'],
  "writeTo's signal during a read": [
    (source) => {
      const discard = new Writable({ objectMode: true, write: (value, encoding, done) => done() });
      return writeTo(source, discard, { signal: AbortSignal.timeout(100) });
    },
    'AbortError',
  ],
};

const ENTRIES = {
  publisher: (stream) => C.publisher(stream),
  "the drop-in's from": (stream) => C.publisher(dropIn.from(stream)),
};

async function drain(source) {
  for await (const value of source) void value;
}

/**
 * Leaves a stream in each way, beside a native loop. `create(state)` makes one that has a first value, and after that is
 * `idle`, `busy` or `failing`. `mayWarnIn` lists the states in which it can close late or with an error.
 */
export function testLeaving(create, mayWarnIn = []) {
  async function outcomeOf(state, leave) {
    const stream = await create(state);
    const error = await leave(stream).then(
      () => undefined,
      (thrown) => thrown,
    );
    return { error: error === mine ? 'mine' : error?.name, isDestroyed: stream.destroyed };
  }

  describe.each(Object.entries(ENTRIES))('through %s', (_, wrap) => {
    test.each(['idle', 'busy', 'failing'])('%s, it is left as a native loop leaves it', async (state) => {
      const [actual, expected] = [{}, {}];
      const loops = Object.entries(LOOPS).map(async ([way, leave]) => {
        expected[way] = { ...(await outcomeOf(state, leave)), isDestroyed: true };
        actual[way] = await outcomeOf(state, (stream) => leave(wrap(stream)));
      });
      const ways = state === 'idle' ? { ...OTHER_WAYS, ...IMPATIENT_WAYS } : OTHER_WAYS;
      const others = Object.entries(ways).map(async ([way, [leave, error]]) => {
        expected[way] = { error, isDestroyed: true };
        actual[way] = await outcomeOf(state, (stream) => leave(wrap(stream), stream));
      });
      await Promise.all([...loops, ...others]);
      expect(actual).toEqual(expected);
      expect(await reported()).toEqual([]);
      const isAllowed = (warning) => warning === 'cleanup values' && mayWarnIn.includes(state);
      expect(warned().filter((warning) => !isAllowed(warning))).toEqual([]);
    });
  });
}

/** An HTTP handler whose response is in the state that the path names. */
export function respondByState({ url }, response) {
  response.write('first');
  if (url === '/failing') setTimeout(() => response.destroy(), 50);
  if (url !== '/busy') return;
  const timer = setInterval(() => response.write('more'), 1);
  response.on('close', () => clearInterval(timer));
}
