import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as library from '../../src';
import { PACED } from '../rxjs/names';
import { root } from '../support';
import { node } from '../support/processes';
import { pages, read, testSnippets } from './snippets';

describe('the snippets', () => testSnippets({ needsFramework: false }));

test('the RxJS guide lists the names that pace, and no others', () => {
  const section = read('docs/adopting-in-rxjs.md')
    .split('\n## ')
    .find((each) => each.startsWith('Which names pace'));
  expect(new Set(section.match(/(?<=`)\w+(?=`)/g))).toEqual(
    new Set([...Object.keys(PACED), 'readAhead', 'perKey', 'broadcast', 'rateLimit', 'keepLatest']),
  );
});

test('docs/api.md is what `npm run docs` makes', async () => {
  expect(await node(['build/scripts/api.js'])).toEqual({ code: 0, stdout: read('docs/api.md'), stderr: '' });
});

test('docs/api.md says what each operator and source asks for', () => {
  const sections = read('docs/api.md').split('\n### ');
  const silent = Object.keys(library)
    .filter((name) => /^[a-z]/.test(name) && typeof library[name] === 'function')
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
