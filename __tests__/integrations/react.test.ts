import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { launch } from '../browser/chromium';
import { root } from '../support';

const EXPECTED = {
  observed: ['0 1 2 3 4', '0 1 2 3 4'],
  legacyRoot: '1',
  changeBeforeSubscribing: '7,7',
  newSource: ['none a none b c none d', [], []],
  changedInPlace: ['1', '1,2'],
  failures: [
    /caught offline/,
    /caught offline/,
    /new at each render.*useMemo/,
    /usePublisher: source must/,
    /useStateObject: create's result/,
  ].map(expect.stringMatching),
  onReceive: [['old1', 'new2'], 0, []],
  stateObject: ['0 1 2', 1, 1, []],
  ownDispose: [2, 0],
  slowTransition: ['5', []],
  serverAndHydration: ['<p>Ada - 0</p>', [], 'Ada 1 1', []],
};

let browser;
beforeAll(async () => void (browser = await launch()));
afterAll(() => browser?.close());

describe.each([
  ['18', 'integrations/node_modules'],
  ['19', 'node_modules'],
])('React %s', (version, folder) => {
  const [bundle] = buildSync({
    entryPoints: [join(__dirname, 'react-scenarios.mjs')],
    alias: {
      react: join(root, folder, 'react'),
      'react-dom': join(root, folder, 'react-dom'),
      'react-dom/server': join(root, folder, 'react-dom/server.browser.js'),
    },
    bundle: true,
    globalName: 'scenarios',
    write: false,
    logLevel: 'error',
  }).outputFiles;

  test.each(Object.entries({ version, ...EXPECTED }))('%s', async (name, expected) => {
    const [page, complaints] = [await browser.newPage(), []];
    page.on('console', (message) => ['error', 'warning'].includes(message.type()) && complaints.push(message.text()));
    await page.addScriptTag({ content: bundle.text });
    expect(await page.evaluate(`scenarios.${name}()`)).toEqual(expected);
    // React logs an error that a boundary has caught, and the use of a legacy root.
    if (!['failures', 'legacyRoot'].includes(name)) expect(complaints).toEqual([]);
    await page.close();
  });
});
