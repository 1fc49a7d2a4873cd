import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { testSignUpPage } from '../browser/sign-up-page';
import { root } from '../support';

const load = createRequire(join(root, 'integrations/react-compiler/package.json'));
const folder = join(root, 'examples/react');
const outcomes = [];
const logger = { logEvent: (_, { kind, fnName }) => outcomes.push(`${kind} ${fnName}`) };

const { code } = load('@babel/core').transformSync(readFileSync(join(folder, 'main.tsx'), 'utf8'), {
  filename: 'main.tsx',
  parserOpts: { plugins: ['typescript', 'jsx'] },
  plugins: [[load('babel-plugin-react-compiler'), { logger }]],
});
const [bundle] = buildSync({
  stdin: { contents: code, loader: 'tsx', resolveDir: folder },
  jsx: 'automatic',
  bundle: true,
  format: 'esm',
  write: false,
}).outputFiles;

testSignUpPage(async (page) => {
  await page.route('**/bundle/main.js', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: bundle.text }),
  );
  const [response] = await Promise.all([page.waitForResponse('**/bundle/main.js'), page.reload()]);
  expect(await response.text()).toContain('compiler-runtime');
});

// The compiler leaves alone a component that it finds fault with, such as one that writes to a model.
test('every component of the example was compiled', () => {
  expect(outcomes).toEqual(['Clock', 'Field', 'SignUp'].map((name) => `CompileSuccess ${name}`));
});
