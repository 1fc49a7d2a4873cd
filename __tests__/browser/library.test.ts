import { buildSync } from 'esbuild';
import { range, root } from '../support';
import { useServer } from '../support/server';
import { launch } from './chromium';

const library = buildSync({
  stdin: { contents: `export * from 'rx-combine'`, resolveDir: root },
  bundle: true,
  globalName: 'C',
  write: false,
}).outputFiles[0].text;

const worker = `
  importScripts('/library.js');
  const counts = { read: 0, closed: 0 };
  const sources = {
    *endless() { try { for (;;) yield counts.read++; } finally { counts.closed++; } },
    counts: () => [counts],
    queue: () => C.just(0).pipe(C.receiveOn(C.DispatchQueue.global()), C.map(() => C.DispatchQueue.current.label)),
    failure: () => C.fail(Object.assign(new Error('over the limit'), { name: 'QuotaError' })),
    uncloneable: () => [1, () => {}],
    crash: () => new Promise(() => setTimeout(() => { throw new Error('crashed'); })),
  };
  addEventListener('message', ({ data }) => data === 'ping' && postMessage('pong'));
  setTimeout(() => C.servePublisher(self, (name) => sources[name]()), 50);`;

const server = useServer(({ url }, response) => {
  const script = { '/library.js': library, '/worker.js': worker }[url];
  if (script) response.writeHead(200, { 'content-type': 'text/javascript; charset=utf-8' }).end(script);
  else
    response
      .writeHead(url === '/' ? 200 : 404, { 'content-type': 'text/html' })
      .end('<script src="/library.js"></script>');
});

let browser, page;
beforeAll(async () => void (browser = await launch()));
afterAll(() => browser?.close());
beforeEach(async () => {
  page = await browser.newPage();
  await page.goto(server.url);
  await page.evaluate(`
    window.worker = new Worker('/worker.js');
    window.read = (source) => new Promise((resolve) => {
      const values = [];
      source.sink({
        receiveValue: (value) => values.push(value),
        receiveCompletion: ({ error }) => resolve({ values, error: error && error.name + ': ' + error.message }),
      });
    });
    undefined`);
});
afterEach(() => page.close());

const read = (source) => page.evaluate(`read(${source})`);

describe('on a real Web Worker that is slow to start', () => {
  test('an endless source stays within a window, and hears a cancel', async () => {
    expect(await read(`C.portPublisher(worker, 'endless').pipe(C.prefix(2000))`)).toEqual({ values: range(2000) });
    const [{ read: produced, closed }] = (await read(`C.portPublisher(worker, 'counts')`)).values;
    expect([produced <= 2000 + 256, closed]).toEqual([true, 1]);
  });

  test.each([
    ['queue', { values: ['global'] }],
    ['failure', { values: [], error: 'QuotaError: over the limit' }],
    ['uncloneable', { values: [1], error: expect.stringMatching(/^DataCloneError/) }],
    ['crash', { values: [], error: expect.stringMatching(/The worker failed: .*crashed/) }],
  ])('%s', async (name, expected) => expect(await read(`C.portPublisher(worker, '${name}')`)).toEqual(expected));

  test('other messages are left alone', async () => {
    const pong = `C.eventPublisher(worker, 'message').pipe(C.map((event) => event.data), C.first((data) => data === 'pong'))`;
    const ping = `C.handleEvents({ receiveOutput: () => worker.postMessage('ping') })`;
    expect(await read(`C.zip(${pong}, C.portPublisher(worker, 'queue').pipe(${ping}))`)).toEqual({
      values: [['pong', 'global']],
    });
  });
});

test('a worker that does not load fails the stream', async () => {
  expect((await read(`C.portPublisher(new Worker('/missing.js'))`)).error).toMatch(/did not load/);
});

test('a MessageChannel works', async () => {
  await page.evaluate(`window.channel = new MessageChannel(); void C.servePublisher(channel.port1, (n) => [n, n])`);
  expect(await read(`C.portPublisher(channel.port2, 7)`)).toEqual({ values: [7, 7] });
});

test('a DispatchQueue with endless work lets the page paint', async () => {
  const label = await page.evaluate(`new Promise((resolve) => {
    let label;
    const job = C.DispatchQueue.main.schedule(function () {
      if (!label) requestAnimationFrame(() => resolve(label, job.unsubscribe()));
      label = C.DispatchQueue.current.label;
      this.schedule();
    });
  })`);
  expect(label).toBe('main');
});

test('a fetch, a web stream and lines work', async () => {
  const firstLine = `C.lines(), C.outputAt(1), C.map((line) => line.trim())`;
  const viaStream = `C.deferred(() => fetch('/worker.js')).pipe(C.flatMap((response) => response.body), ${firstLine})`;
  const viaTask = `C.dataTaskPublisher('/worker.js').pipe(C.map(({ data }) => data), ${firstLine})`;
  expect(await read(`C.merge(${viaStream}, ${viaTask})`)).toEqual({
    values: Array(2).fill(`importScripts('/library.js');`),
  });
});

describe("the web platform's own Observable", () => {
  test('is queued until it is asked for, and hears a cancel', async () => {
    await page.evaluate(`window.target = new EventTarget(); window.heard = 0; undefined`);
    const ticks = `target.when('tick').map(() => ++heard)`;
    const reading = read(`C.publisher(${ticks}).pipe(C.asyncMap(async (n) => n), C.prefix(3))`);
    const tick = `target.dispatchEvent(new Event('tick'));`;
    await page.evaluate(tick.repeat(4));
    expect(await reading).toEqual({ values: [1, 2, 3] });
    expect(await page.evaluate(`${tick} heard`)).toBe(4);
  });

  test('finishes, fails, and can be an inner', async () => {
    const failing = `new Observable((subscriber) => subscriber.error(new RangeError('no')))`;
    const inners = `C.flatMap((n) => (n < 3 ? Observable.from([n, -n]) : ${failing}))`;
    expect(await read(`C.publisher(Observable.from([1, 2]))`)).toEqual({ values: [1, 2] });
    expect(await read(`C.publisher([1, 3]).pipe(${inners})`)).toEqual({ values: [1, -1], error: 'RangeError: no' });
  });

  test('takes a publisher', async () =>
    expect(await page.evaluate(`Observable.from(C.publisher([1, 2, 3])).take(2).toArray()`)).toEqual([1, 2]));
});
