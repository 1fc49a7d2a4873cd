// A program may hold two versions of this package, and hand a limiter of one to the rateLimit of the other.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import * as current from '../../src';
import { TestScheduler } from '../../src/testing';
import { root } from '../support';

let earlier;
beforeAll(() => {
  const folder = join(root, 'build/earlier-limiter');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const input = execFileSync('git', ['archive', '1bc60cc', 'src'], { cwd: root, maxBuffer: Infinity });
  execFileSync('tar', ['-x'], { cwd: folder, input });
  const outfile = join(folder, 'index.cjs');
  const entryPoints = [join(folder, 'src/index.ts')];
  buildSync({ entryPoints, outfile, bundle: true, format: 'cjs', external: ['rxjs'], logLevel: 'error' });
  earlier = createRequire(outfile)(outfile);
});

function timesThrough(owner, afterStart?) {
  const [scheduler, log] = [new TestScheduler(), []];
  const limiter = new owner.RateLimiter(1, 10, { scheduler });
  for (const [{ publisher, rateLimit }, words] of [
    [earlier, ['a', 'b']],
    [current, ['x', 'y']],
  ]) {
    publisher(words)
      .pipe(rateLimit(limiter))
      .sink((word) => log.push(`${word} ${scheduler.now()}`));
  }
  afterStart?.(limiter);
  scheduler.run();
  return log;
}

test("both versions' pipelines share a limiter of version 0.3", () => {
  expect(timesThrough(earlier)).toEqual(['a 0', 'b 10', 'x 20', 'y 30']);
});

test("both versions' pipelines share ours, and its pause", () => {
  expect(timesThrough(current, (limiter) => limiter.pause(25))).toEqual(['a 0', 'b 25', 'x 35', 'y 45']);
});

test('a cost is refused for a limiter that would ignore it', () => {
  expect(() => current.rateLimit(new earlier.RateLimiter(5, 10), { cost: Number })).toThrow(/version 0\.4 or later/);
});
