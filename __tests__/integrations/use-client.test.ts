import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support';

const isClientModule = (file) =>
  /^(['"]use strict['"];\s*)?['"]use client['"]/.test(readFileSync(join(root, file), 'utf8'));

test.each([
  ['dist/esm', 'js'],
  ['dist/cjs', 'cjs'],
])(
  'in %s the hooks are a client module, and the root, which a server component may call, is not',
  (folder, extension) => {
    expect(isClientModule(`${folder}/react/index.${extension}`)).toBe(true);
    expect(isClientModule(`${folder}/index.${extension}`)).toBe(false);
  },
);
