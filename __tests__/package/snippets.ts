import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as library from '../../src';
import * as node from '../../src/node';
import * as testing from '../../src/testing';
import { root } from '../support';

const ENTRY_POINTS = { 'rx-combine': library, 'rx-combine/node': node, 'rx-combine/testing': testing };

export const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];
export const read = (page) => readFileSync(join(root, page), 'utf8');

/** Every TypeScript block of the manual as a program, with the output that its `// =>` comments promise. */
export const snippets = pages.flatMap((page) =>
  [...read(page).matchAll(/^```(?:ts|typescript)\n([^]*?)^```$/gm)].map(({ 1: code, index, input }) => ({
    name: `${page.replace(/\W/g, '-')}-line-${input.slice(0, index).split('\n').length}`,
    program: page === 'README.md' || code.includes(`from 'rx-combine`) ? code : `${importsFor(code)}\n${code}`,
    output: [...code.matchAll(/\/\/ => (.*)/g)].map(([, line]) => `${line}\n`).join(''),
  })),
);

/** A page under docs/ may leave out its imports of this package. */
function importsFor(code) {
  const isNeeded = (name) =>
    new RegExp(`(?<![.\\w])${name}\\b`).test(code) &&
    !new RegExp(`import \\{[^}]*\\b${name}\\b|(const|let|function) ${name}\\b`).test(code);
  const values = Object.entries(ENTRY_POINTS).map(
    ([from, names]) => `import { ${Object.keys(names).filter(isNeeded)} } from '${from}';`,
  );
  return `${values.join(' ')} import type { Operator, Subscriber, Subscription } from 'rx-combine';`;
}
