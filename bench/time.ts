import assert from 'node:assert/strict';
import { Bench } from 'tinybench';
import { type Callbacks, MEASURED, WARM_UPS } from './callbacks.js';
import { type Contender, OURS, type Row, type Work } from './row.js';

/** The contenders take turns this many times, so that a slow spell of the machine falls on all of them. */
const ROUNDS = 5;
const MILLISECONDS_PER_TURN = 300;

export interface Timings extends Pick<Row, 'title' | 'targets' | 'isInMean'> {
  /** Median milliseconds for each contender. */
  medians: Record<string, number>;
}

export async function time(row: Row): Promise<Timings> {
  const { title, targets, isInMean, contenders, size } = row;
  const work = workOf(size);
  const { medians, results } = await race(Object.entries(contenders).map(([name, run]) => [name, () => run(work)]));
  for (const [name, result] of Object.entries(results)) assert.deepEqual(result, results[OURS], `${name} disagrees`);
  return { title, targets, isInMean, medians };
}

/** Our time at ten times the input, as a multiple. */
export async function growthOf(row: Row): Promise<{ title: string; growth: number }> {
  const { title, contenders, size, growthFrom = size } = row;
  await warmUp({ ...row, contenders: { [OURS]: contenders[OURS] } });
  const [small, large] = [workOf(growthFrom), workOf(growthFrom * 10)];
  const { medians } = await race([
    ['small', () => contenders[OURS](small)],
    ['large', () => contenders[OURS](large)],
  ]);
  return { title, growth: medians.large / medians.small };
}

function workOf(size: number, callbacks: Callbacks = MEASURED): Work {
  return { ...callbacks, size, numbers: Array.from({ length: size }, (_, i) => i) };
}

export async function warmUp({ contenders, size }: Row): Promise<void> {
  for (const callbacks of [...WARM_UPS, MEASURED]) {
    const work = workOf(size / 10, callbacks);
    for (const contender of Object.values(contenders)) await contender(work)();
  }
}

async function race(
  entries: [name: string, prepare: () => ReturnType<Contender>][],
): Promise<{ medians: Record<string, number>; results: Record<string, unknown> }> {
  const samples = new Map(entries.map(([name]) => [name, [] as number[]]));
  const results: Record<string, unknown> = {};
  for (let round = 0; round < ROUNDS; round++) {
    const bench = new Bench({
      time: MILLISECONDS_PER_TURN,
      iterations: 1,
      warmup: false,
      throws: true,
      retainSamples: true,
      // No contender pays for the garbage of the one before it.
      setup: () => globalThis.gc?.(),
    });
    for (const [name, prepare] of entries) {
      let run: () => unknown;
      bench.add(name, async () => void (results[name] = await run()), { beforeEach: () => void (run = prepare()) });
    }
    for (const { name, result } of await bench.run()) {
      assert(result.state === 'completed' && result.latency.samples, `${name} did not complete`);
      samples.get(name)?.push(...result.latency.samples);
    }
  }
  return { medians: Object.fromEntries([...samples].map(([name, times]) => [name, median(times)])), results };
}

function median(times: number[]): number {
  return times.sort((a, b) => a - b)[times.length >> 1];
}
