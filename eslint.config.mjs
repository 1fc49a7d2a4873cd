import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

export default defineConfig(
  { ignores: ['**/dist', '**/build', 'coverage'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ['src/**', 'examples/**', 'scripts/**', 'bench/**', 'integrations/**'],
    ignores: ['**/*.{js,mjs,cjs}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreUsingDeclarations: true }],
    },
  },
  // A rest parameter would let the types accept the arguments that `warnOfExtra` is there to catch.
  { files: ['src/**'], rules: { 'prefer-rest-params': 'off' } },
  {
    files: ['src/**'],
    ignores: ['src/{audit,node,register}/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: ['node:*', 'rxjs/internal/*'] }] },
  },
  {
    files: ['src/**'],
    ignores: ['src/react/**'],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', 'react'] },
  },
  {
    files: ['src/support/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex: '^node:|^rxjs/|^\\.\\./' }] }] },
  },
  {
    files: ['src/core/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^node:|^rxjs/|/(publishers|subjects|operators|schedulers|platform|node|testing|react|rxjs)/' },
          ],
        },
      ],
    },
  },
);
