// Many test files are the same in two releases. Against today's source, a second run of one would show nothing new.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

/** The test files of each version, without those that a later one has unchanged. `versions` are oldest first. */
export function distinctTestFiles(
  versions: string[],
  folderOf: (version: string) => string,
  isToBeRun: (version: string, file: string) => boolean,
): Record<string, string[]> {
  const seen = new Set<string>();
  const files: Record<string, string[]> = {};
  for (const version of [...versions].reverse()) {
    const folder = folderOf(version);
    files[version] = [];
    for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
      const file = path.split(sep).join('/');
      if (!file.endsWith('.test.ts') || !isToBeRun(version, file)) continue;
      const sources = sourcesOf(folder, file);
      const key = JSON.stringify([...sources]);
      if (!seen.has(key) || dependsOnOtherFiles(sources)) files[version].push(file);
      seen.add(key);
    }
  }
  return files;
}

/** The texts of a test file, the setup file and the helpers that they import, by their paths in `folder`. */
function sourcesOf(folder: string, file: string): Map<string, string> {
  const sources = new Map<string, string>();
  const add = (path: string): void => {
    if (sources.has(path)) return;
    const text = readFileSync(join(folder, path), 'utf8');
    sources.set(path, text);
    for (const [, specifier] of text.matchAll(/from '(\.[^']*)'/g)) {
      const base = join(folder, dirname(path), specifier);
      // An import of src/ finds nothing here, since every version is given today's.
      const helper = [`${base}.ts`, join(base, 'index.ts')].find(existsSync);
      if (helper) add(relative(folder, helper));
    }
  };
  add(file);
  add('support/setup.ts');
  return sources;
}

/** Whether a test reads or runs files that it does not import, which may differ between versions. */
function dependsOnOtherFiles(sources: Map<string, string>): boolean {
  return [...sources].some(([path, text]) => !path.startsWith('support') && /__dirname|build\/|examples\//.test(text));
}
