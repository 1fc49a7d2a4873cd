import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { root } from '../support';
import { node } from '../support/processes';

const filesIn = (folder, ending) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => join(root, folder, file));

test('the root entry bundles for a browser, so it imports nothing from Node', () => {
  const bundle = (entry) => () =>
    buildSync({
      stdin: { contents: `export * from '${entry}'`, resolveDir: root },
      bundle: true,
      write: false,
      logLevel: 'silent',
    });
  expect(bundle('rx-combine')).not.toThrow();
  expect(bundle('rx-combine/testing')).not.toThrow();
  expect(bundle('rx-combine/rxjs')).not.toThrow();
  expect(bundle('rx-combine/react')).not.toThrow();
  expect(bundle('rx-combine/node')).toThrow(/node:fs/);
});

test('a bundler keeps an import of the entries that act when they load', () => {
  const bundle = (entry) =>
    buildSync({
      stdin: { contents: `import '${entry}'`, resolveDir: root },
      bundle: true,
      write: false,
      platform: 'node',
      format: 'esm',
      logLevel: 'silent',
    }).outputFiles[0].text;
  expect(bundle('rx-combine/register')).toContain('readAhead = 16');
  expect(bundle('rx-combine/audit')).toContain('RX_COMBINE_AUDIT_JSON');
  expect(bundle('rx-combine/rxjs')).not.toContain('readAhead');
});

test('only the React entry imports React', () => {
  const importers = filesIn('dist/esm', '.js').filter((file) =>
    /from '(react|.*\/react\/.*)'/.test(readFileSync(file, 'utf8')),
  );
  expect(new Set(importers.map(dirname))).toEqual(new Set([join(root, 'dist/esm/react')]));
});

test('no module but the entry points can be imported', async () => {
  expect((await node(['-e', `require('rx-combine/dist/cjs/core/credit.cjs')`])).stderr).toMatch(
    /ERR_PACKAGE_PATH_NOT_EXPORTED/,
  );
});

test('no declaration has an `any` or an internal member', () => {
  const offenders = filesIn('dist/esm', '.d.ts').filter((file) => {
    const text = readFileSync(file, 'utf8');
    const hasAny = (node) => node.kind === ts.SyntaxKind.AnyKeyword || ts.forEachChild(node, hasAny);
    return text.includes('@internal') || hasAny(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  });
  expect(offenders).toEqual([]);
});

test('every source map carries its source', () => {
  const maps = filesIn('dist', '.map').map((file) => JSON.parse(readFileSync(file, 'utf8')));
  expect(maps.length).toBeGreaterThan(0);
  expect(
    maps.filter(({ sources, sourcesContent }) => sourcesContent.filter(Boolean).length !== sources.length),
  ).toEqual([]);
});
