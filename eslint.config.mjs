import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';
import { noLogicalStatement } from './scripts/no-logical-statement.mjs';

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
  {
    // Each of these hides a statement inside an expression.
    files: ['src/**', 'examples/**', 'scripts/**', 'bench/**'],
    rules: {
      'no-sequences': ['error', { allowInParentheses: false }],
      'no-cond-assign': ['error', 'always'],
      'no-multi-assign': 'error',
      '@typescript-eslint/no-unused-expressions': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: ':matches(LogicalExpression, BinaryExpression) > AssignmentExpression',
          message: 'Assign in a statement of its own.',
        },
        {
          selector: 'UnaryExpression[operator="void"] > LogicalExpression',
          message: 'Write an if statement.',
        },
      ],
      'local/no-logical-statement': 'error',
    },
    plugins: { local: { rules: { 'no-logical-statement': noLogicalStatement } } },
  },
  // The local rule needs types, which the other folders have only after a build.
  { files: ['src/**'], languageOptions: { parserOptions: { projectService: true } } },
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
