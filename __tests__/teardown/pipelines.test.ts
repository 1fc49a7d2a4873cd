import fc from 'fast-check';
import * as C from '../../src';
import { range, unhandled, warnings } from '../support';
import { Resource, SOURCES } from './sources';
import { STAGES } from './stages';

const numRuns = Number(process.env.PIPELINES ?? 1500);
const small = fc.nat(3);
const PLAN = fc.record({
  length: fc.nat(6),
  /** The sources take these in turn. */
  kinds: fc.array(fc.tuple(fc.constantFrom(...Object.keys(SOURCES)), small), { minLength: 1, maxLength: 3 }),
  stages: fc.array(fc.tuple(fc.constantFrom(...Object.keys(STAGES)), fc.integer({ min: 1, max: 3 })), { maxLength: 4 }),
  /** Each is a kind, the number of the source or stage, and the number of the value. */
  faults: fc.array(fc.tuple(fc.constantFrom('break', 'cancel', 'throw', 'read', 'close'), small, small), {
    maxLength: 2,
  }),
});

/** A source that is never reached stays open behind these: it may have other subscribers, or cannot be seen. */
const OPAQUE = /broadcast|share|stock|dropIn/;

/** One loop over the pipeline of a plan. */
class Run {
  readonly resources = [];
  readonly values = [];
  /** What has been thrown on purpose. */
  readonly thrown = { failures: [], cleanups: [] };
  isCancelled = false;
  private loop;
  private leaving;

  constructor(private readonly plan) {}

  source(values) {
    const index = this.resources.length;
    const [kind, pace] = this.plan.kinds[index % this.plan.kinds.length];
    const resource = new Resource(values, pace, {
      onRead: (at) => this.has('read', index, at) && this.throw('failures'),
      // What a source throws as it ends by itself is its failure.
      onClose: (isAsked) => this.has('close', index) && this.throw(isAsked ? 'cleanups' : 'failures'),
    });
    this.resources.push(resource);
    const create = () => SOURCES[kind](resource);
    return this.plan.stages.some(([name]) => OPAQUE.test(name)) ? C.deferred(create) : create();
  }

  /** Opens something that is no source, and returns the way to close it. */
  acquire() {
    const resource = { opens: 1, closes: 0 };
    this.resources.push(resource);
    return () => void resource.closes++;
  }

  async consume() {
    const { length, stages } = this.plan;
    const head = C.publisher(this.source(range(length)));
    const steps = stages.flatMap(([name, k], index) => STAGES[name][0](k, this, this.stepOf(index)));
    this.loop = head.pipe(...steps)[Symbol.asyncIterator]();
    for await (const value of this.loop) {
      this.values.push(value);
      if (!this.has('break', undefined, this.values.length - 1)) continue;
      this.isCancelled = true;
      break;
    }
    await this.leaving;
  }

  private stepOf(index) {
    let calls = 0;
    return (value) => {
      const at = calls++;
      if (this.has('cancel', index, at) && !this.isCancelled) {
        this.isCancelled = true;
        (this.leaving = this.loop.return()).catch(() => {});
      }
      return this.has('throw', index, at) ? this.throw('failures') : value;
    };
  }

  private has(kind, place, at?) {
    return this.plan.faults.some((f) => f[0] === kind && (place ?? f[1]) === f[1] && (at ?? f[2]) === f[2]);
  }

  private throw(kind) {
    this.thrown[kind].push(new Error(`one of the ${kind}`));
    throw this.thrown[kind].at(-1);
  }
}

async function outcomeOf(run) {
  let timer;
  const hang = new Promise((_, reject) => (timer = setTimeout(reject, 5000, new Error('The loop hangs'))));
  try {
    return await Promise.race([run.consume().catch((error) => error), hang]);
  } finally {
    clearTimeout(timer);
  }
}

// Jest fails a test that leaves a rejection unhandled.
test(
  'a loop gives the right values, and has closed each source once when it returns',
  () =>
    fc.assert(
      fc.asyncProperty(PLAN, async (plan) => {
        warnings.length = unhandled.length = 0;
        const run = new Run(plan);
        const error = await outcomeOf(run);
        const { resources, values, thrown } = run;
        const balance = () => resources.map(({ opens, closes }) => opens - closes).filter(Boolean);
        expect(balance()).toEqual([]);

        const expected = plan.stages.reduce((xs, [name, k]) => STAGES[name][1](xs, k), range(plan.length));
        expect(values).toEqual(error || run.isCancelled ? expected.slice(0, values.length) : expected);
        if (error) expect([...thrown.failures, ...thrown.cleanups]).toContain(error);
        else expect(warnings.length).toBeGreaterThanOrEqual(thrown.cleanups.length);

        await new Promise((resolve) => setImmediate(resolve));
        expect([balance(), unhandled, warnings.filter(({ code }) => code !== 'cleanup')]).toEqual([[], [], []]);
      }),
      { seed: 20_261_222, numRuns },
    ),
  numRuns * 40,
);
