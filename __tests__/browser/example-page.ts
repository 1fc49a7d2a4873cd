import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { root } from '../support';
import { launch } from './chromium';

/** Serves an example as `npm run example` does, and gives `onPage` a new page of it for each test. */
export function useExamplePage(name, onPage) {
  let server, url, browser, page, errors;

  beforeAll(async () => {
    server = spawn(process.execPath, ['build/examples/run.js', name], {
      cwd: root,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    [url] = String(await once(server.stdout, 'data')).match(/http:\S+/);
    browser = await launch();
  });
  afterAll(async () => {
    await browser?.close();
    server.kill();
    await once(server, 'exit');
    await expect(fetch(url)).rejects.toThrow();
  });
  beforeEach(async () => {
    errors = [];
    page = await browser.newPage();
    page.on('pageerror', (error) => errors.push(error));
    page.on('console', (message) => message.type() === 'warning' && errors.push(message.text()));
    await page.goto(url);
    onPage(page);
  });
  afterEach(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
}
