import { cpSync, mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root, scratchFolder } from '../support';

/** This Node, and Node 24 too where it is installed: they have different module hooks. */
export const nodes = [...new Set([process.execPath, process.env.NODE_24 || process.execPath])];

export const guide = readFileSync(join(root, 'docs/auditing.md'), 'utf8');

/** The guide's JavaScript blocks, each of which starts with its file's name. */
export const guideFiles = Object.fromEntries(
  [...guide.matchAll(/^```js\n\/\/ ([\w.]+).*\n([^]*?)^```$/gm)].map(([, name, code]) => [name, code]),
);

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

export function installRxjs(folder, source = join(root, 'node_modules/rxjs')) {
  for (const part of ['package.json', 'dist/cjs', 'dist/esm5'])
    cpSync(join(source, part), join(folder, 'node_modules/rxjs', part), { recursive: true });
  symlinkSync(join(root, 'node_modules/tslib'), join(folder, 'node_modules/tslib'), 'junction');
}

/**
 * A user's project, with an RxJS of its own and a dependency named `library` that uses it. A `linked` install leads to
 * this checkout, which is outside node_modules and has another copy of RxJS.
 */
export function useProject(install: 'copied' | 'linked', rxjs?: string) {
  const cwd = realpathSync(scratchFolder());
  beforeAll(() => {
    writeFiles(cwd, {
      'package.json': '{}',
      'node_modules/library/package.json': '{}',
      'node_modules/library/index.js': `exports.from = require('rxjs').from; exports.Observable = require('rxjs').Observable;`,
      'node_modules/library/esm.mjs': `export { from } from 'rxjs';`,
    });
    installRxjs(cwd, rxjs);
    const target = join(cwd, 'node_modules/rx-combine');
    if (install === 'linked') symlinkSync(root, target, 'junction');
    else for (const part of ['package.json', 'dist']) cpSync(join(root, part), join(target, part), { recursive: true });
  });
  return cwd;
}

/** The place of each row of the tables in `stderr`, without its column. */
export const placesIn = (stderr) =>
  [...stderr.matchAll(/^ +[\d,]+ (?:running|waiting) .* (\S+:\d+):\d+$/gm)].map(([, place]) => place);
