import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as library from '../../src';
import { root } from '../support';
import { node } from '../support/processes';
import { pages, read, snippets } from './snippets';

describe('the snippets', () => {
  // Inside the package, so that `rx-combine` resolves to its build.
  const folder = join(root, 'build/snippets');
  let compiled;

  beforeAll(async () => {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    for (const { name, program } of snippets) writeFileSync(join(folder, `${name}.ts`), program);
    const compilerOptions = { strict: true, target: 'es2022', module: 'nodenext', types: ['node'], skipLibCheck: true };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    compiled = await node(['node_modules/typescript/bin/tsc', '--project', folder]);
  });

  test('compile against the built package', () => expect(compiled).toEqual({ code: 0, stdout: '', stderr: '' }));

  test.each(snippets)('$name prints what it shows', async ({ name, output }) => {
    expect(await node([join(folder, `${name}.js`)])).toEqual({ code: 0, stdout: output, stderr: '' });
  });
});

test('docs/api.md is what `npm run docs` makes', async () => {
  expect(await node(['build/scripts/api.js'])).toEqual({ code: 0, stdout: read('docs/api.md'), stderr: '' });
});

test('docs/api.md says what each operator and source asks for', () => {
  const sections = read('docs/api.md').split('\n### ');
  const silent = Object.keys(library)
    .filter((name) => /^[a-z]/.test(name))
    .filter((name) => !sections.find((section) => section.startsWith(`${name}\n`))?.includes('**Demand:**'));
  expect(silent).toEqual([]);
});

test("the migration guide's table has every operator and source", () => {
  const table = read('docs/migrating-from-swift.md')
    .split('\n## ')
    .find((section) => section.startsWith('Every name'));
  expect(Object.keys(library).filter((name) => !new RegExp(`\\b${name}\\b`).test(table))).toEqual([]);
});

test.each(pages)('the links of %s lead somewhere', (page) => {
  const anchorsOf = (text) => {
    const slugs = [...text.matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
    return slugs
      .map((slug, i) => slugs.slice(0, i).filter((earlier) => earlier === slug).length)
      .map((count, i) => (count ? `${slugs[i]}-${count}` : slugs[i]));
  };
  const prose = read(page)
    .replace(/^```[^]*?^```$/gm, '')
    .replace(/`[^`\n]*`/g, '');
  const broken = [...prose.matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(root, target)) || (anchor && !anchorsOf(read(target)).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
