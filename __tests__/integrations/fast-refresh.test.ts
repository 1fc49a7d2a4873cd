import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { launch } from '../browser/chromium';
import { root } from '../support';

const load = createRequire(join(root, 'integrations/fast-refresh/package.json'));

/** For each component, its body and the value that it shows when it has been sent 1, 2 and 3. */
const COMPONENTS = {
  usePublisher: ['const shown = usePublisher(channel);', [1, 2, 3]],
  useOnReceive: ['const [shown, show] = useState(0); useOnReceive(channel, (n) => show(shown + n));', [1, 3, 6]],
  'operators in useMemo': [
    `const sums = useMemo(() => channel.pipe(C.scan(0, (sum, n) => sum + n)), [channel]);
     const shown = usePublisher(sums);`,
    [1, 3, 6],
  ],
  'a channel that is made anew in useMemo': [
    `const own = useMemo(() => new C.Channel(), []);
     useEffect(() => { inbox.channel = own; }, [own]);
     const shown = usePublisher(own);`,
    [1, 2, 3],
  ],
  useStateObject: [
    `const model = useStateObject(() => Object.assign(new C.ObservableObject(), { channel }));
     const shown = usePublisher(model.channel);`,
    [1, 2, 3],
  ],
};
const LABELS = ['first', 'second', 'third'];

function compile(body, label) {
  const plugins = [[load('react-refresh/babel'), { skipEnvCheck: true }]];
  // A hook that the module does not declare would make each save a remount.
  const source = `
    const { useEffect, useMemo, useOnReceive, usePublisher, useState, useStateObject } = hooks;
    function View({ channel }) { ${body} return '${label} ' + shown; }`;
  return load('@babel/core').transformSync(source, { plugins, configFile: false }).code;
}

let browser;
beforeAll(async () => void (browser = await launch()));
afterAll(() => browser?.close());

describe.each([
  ['18', 'integrations/node_modules'],
  ['19', 'node_modules'],
])('under Fast Refresh, in React %s', (_, folder) => {
  const [bundle] = buildSync({
    entryPoints: [join(__dirname, 'fast-refresh.mjs')],
    alias: {
      react: join(root, folder, 'react'),
      'react-dom': join(root, folder, 'react-dom'),
      'react-refresh/runtime': load.resolve('react-refresh/runtime'),
    },
    bundle: true,
    globalName: 'page',
    write: false,
    logLevel: 'error',
  }).outputFiles;

  test.each(Object.entries(COMPONENTS))('%s goes on reading a Channel after each save', async (_, [body, shown]) => {
    const [page, errors] = [await browser.newPage(), []];
    page.on('pageerror', ({ message }) => errors.push(message));
    await page.addScriptTag({ content: bundle.text });
    const versions = LABELS.map((label) => compile(body, label));
    const result = await page.evaluate(`page.editWhileSending(${JSON.stringify(versions)})`);
    expect({ ...result, errors }).toEqual({
      texts: LABELS.map((label, i) => `${label} ${shown[i]}`),
      isClosed: true,
      errors: [],
    });
    await page.close();
  });
});
