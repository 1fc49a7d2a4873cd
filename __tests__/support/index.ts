import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { TestSubscriber } from '../../src/testing';

export const root = join(__dirname, '../..');
export const finished = { type: 'finished' };
export const failed = (error) => ({ type: 'failure', error });
export const boom = new Error('boom');
export const explode = () => {
  throw boom;
};

export const range = (count, from = 0) => Array.from({ length: count }, (_, i) => from + i);
export const sleep = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

export async function until(condition) {
  for (let waited = 0; !condition(); waited++) {
    if (waited > 10_000) throw new Error(`Gave up waiting for ${condition}`);
    await sleep(1);
  }
}

export const unhandled = [];

/** Takes the errors that have gone to RxJS's unhandled-error report, which works on a timer. */
export async function reported() {
  await sleep();
  return unhandled.splice(0);
}

/** The warnings of the test that is running. */
export const warnings = [];
export const warned = () => warnings.splice(0).map(({ code, stage }) => `${code} ${stage}`);

export function watch(source, initial = Infinity, each = 0) {
  const subscriber = new TestSubscriber(initial, each);
  source.subscribe(subscriber);
  return subscriber;
}

/** Waits for the end, and returns the subscriber. */
export async function ended(source, initial = Infinity, each = 0) {
  const subscriber = watch(source, initial, each);
  await until(() => subscriber.completion);
  return subscriber;
}

/** An endless iterable of 0, 1, 2, … that counts its reads and closes. */
export function naturals() {
  const source = {
    read: 0,
    closed: 0,
    *[Symbol.iterator]() {
      try {
        for (;;) yield source.read++;
      } finally {
        source.closed++;
      }
    },
  };
  return source;
}

export async function collectGarbage() {
  setFlagsFromString('--expose-gc');
  // A WeakRef holds its target until the end of the turn.
  await sleep();
  runInNewContext('gc')();
}

/** A folder that is removed after the test file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'rx-combine-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
