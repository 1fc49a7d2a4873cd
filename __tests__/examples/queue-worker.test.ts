import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { json, text } from 'node:stream/consumers';
import { range, root, scratchFolder, sleep, until } from '../support';
import { node } from '../support/processes';
import { useServer } from '../support/server';

// Postgres is WebAssembly here, and optimising it takes longer than a run.
const QUICK = '--liftoff-only';
const WORKER = [QUICK, 'build/examples/run.js', 'queue-worker'];
const database = scratchFolder();

let answer;
const server = useServer(async (request, response) => {
  // An aborted request may have no body.
  const body = await json(request).catch(() => undefined);
  if (body) await answer(request.url.slice(1), body, response);
});

let lastId = 0;
const newReviews = (count) => range(count).map((n) => ({ id: ++lastId, text: 'é'.repeat(n % 3 === 0 ? 200 : 20) }));
const idsOf = (reviews) => reviews.map(({ id }) => id);
const sorted = (ids) => [...new Set(ids)].sort((a, b) => a - b);

async function storedIds() {
  const program = `import { PGlite } from '@electric-sql/pglite';
    const database = await PGlite.create(process.argv[1]);
    console.log(JSON.stringify((await database.query('select id from reviews order by id')).rows));
    await database.close();`;
  return idsOf(JSON.parse((await node([QUICK, '--input-type=module', '-e', program, database])).stdout));
}

/**
 * Runs the worker on a queue of `reviews` until it exits, and checks what must hold however it ends. `script` sees each
 * request, as `'score 2'` for the second to the scorer. It may hold it, or answer with a status, a body or `'hang up'`.
 */
async function work(reviews, script) {
  const child = spawn(process.execPath, [...WORKER, server.url, database], {
    cwd: root,
    timeout: 50_000,
    killSignal: 'SIGKILL',
  });
  const waiting = [...reviews];
  const run = {
    calls: { receive: [], score: [], acknowledge: [] },
    received: [],
    acknowledged: [],
    late: [],
    stdout: '',
    isAlive: () => child.exitCode === null && child.signalCode === null,
    /** Sends the signal, and gives it time to arrive. */
    kill: (signal = 'SIGTERM') => (child.kill(signal), sleep(100)),
  };
  child.stdout.on('data', (chunk) => (run.stdout += chunk));

  answer = async (path, body, response) => {
    const call = `${path} ${run.calls[path].push({ body, at: performance.now() })}`;
    // The queue may act on an acknowledgement from the moment that it has it, whatever it answers.
    if (path === 'acknowledge') run.acknowledged.push(...body);
    const fault = await script(call, run, body);
    if (path === 'acknowledge' && run.stdout.includes('stopped')) run.late.push(call);
    if (fault === 'hang up' || response.destroyed) return response.destroy();
    if (typeof fault === 'number') return response.writeHead(fault).end();
    if (path === 'acknowledge') return response.end('null');
    if (path === 'score') return response.end(JSON.stringify(fault ?? body.map((each) => ({ ...each, score: 3 }))));
    // An empty queue keeps the poll open, so the worker exits only if it aborts that.
    if (waiting.length === 0) return;
    const page = waiting.splice(0, body.max);
    run.received.push(...idsOf(page));
    response.end(JSON.stringify(page));
  };

  const [[code, signal], stderr] = await Promise.all([once(child, 'close'), text(child.stderr)]);
  const stored = await storedIds();
  expect(stored).toEqual(expect.arrayContaining(run.acknowledged));
  if (!signal) expect(run.stdout).toMatch(new RegExp(`stopped, with ${stored.length} reviews stored\n$`));
  expect(run.late).toEqual([]);
  return { ...run, acknowledged: sorted(run.acknowledged), exit: [code ?? signal, stderr] };
}

const FAULTS = {
  'receive 1': 503,
  'receive 3': 'hang up',
  'score 1': 429,
  'score 3': 'hang up',
  'acknowledge 1': 'hang up',
  'acknowledge 3': 503,
};

test.each([
  ['while the queue is down', 'receive 1', 0],
  ['during a poll, with a batch half full', 'receive 4', 10],
  ['during a call that will be retried', 'score 1', 10],
  ['while calls wait for the rate limit', 'score 6', 10],
  ['between a commit and its acknowledgement', 'acknowledge 1', 10],
])('the reviews in hand are finished after a SIGTERM %s', async (_, moment, atLeast) => {
  const reviews = newReviews(500);
  const { exit, received, acknowledged } = await work(reviews, async (call, { kill }) => {
    if (call === moment) await kill();
    return FAULTS[call];
  });
  expect([exit, acknowledged]).toEqual([[0, ''], received.slice(0, acknowledged.length)]);
  // Only the answer to an aborted poll is left for the queue to deliver again.
  expect(acknowledged.length).toBeGreaterThanOrEqual(Math.max(atLeast, received.length - 10));
  expect(received.length).toBeLessThan(200);
});

test('batches keep to their size, retries keep to the rate limit, and a SIGTERM ends an idle poll', async () => {
  const [reviews, refused] = [newReviews(70), new Set()];
  const { exit, acknowledged, calls } = await work(reviews, async (call, run, body) => {
    if (call.startsWith('acknowledge') && run.acknowledged.length === reviews.length) {
      await until(() => run.calls.receive.length === 8);
      await run.kill();
    }
    const id = body[0]?.id;
    return id && !refused.has(id) && refused.add(id) ? 429 : undefined;
  });
  expect([exit, acknowledged]).toEqual([[0, ''], idsOf(reviews)]);
  const bytes = calls.score.map(({ body }) => body.reduce((sum, { text }) => sum + Buffer.byteLength(text), 0));
  expect(Math.max(...bytes)).toBeLessThanOrEqual(1000);
  // A busy machine can only make this longer.
  const windows = Math.ceil(calls.score.length / 5) - 1;
  expect(calls.score.at(-1).at - calls.receive[0].at).toBeGreaterThanOrEqual(windows * 200);
});

test('a queue that fails for good still gets its acknowledgements, down to the partial batch', async () => {
  const reviews = newReviews(10);
  const { exit, acknowledged } = await work(reviews, (call) => (call === 'receive 2' ? 403 : undefined));
  expect([exit, acknowledged]).toEqual([[1, 'Error: /receive answered 403\n'], idsOf(reviews)]);
});

test('a batch that Postgres refuses is not acknowledged', async () => {
  const reviews = newReviews(40);
  const { id } = reviews[20];
  const { exit, acknowledged } = await work(reviews, (_, __, body) =>
    body.some?.((review) => review.id === id) ? body.map((review) => ({ ...review, score: null })) : undefined,
  );
  expect(exit).toEqual([1, expect.stringMatching(/^error: null value in column "score".*\n$/)]);
  expect([acknowledged[0], acknowledged.includes(id)]).toEqual([reviews[0].id, false]);
});

test('when one batch fails, the loop waits for the one beside it', async () => {
  const reviews = newReviews(40);
  const { exit, calls } = await work(reviews, async (call, run, body) => {
    if (!call.startsWith('acknowledge')) return;
    await until(() => run.calls.acknowledge.length === 2);
    return body[0] === reviews[0].id ? 400 : sleep(300);
  });
  expect([exit, calls.acknowledge.length]).toEqual([[1, 'Error: /acknowledge answered 400\n'], 2]);
});

test('a SIGKILL at an acknowledgement loses nothing, and the next worker bears the repeats', async () => {
  const reviews = newReviews(20);
  const killed = await work(reviews, (call, { kill }) => (call === 'acknowledge 1' ? kill('SIGKILL') : undefined));
  const next = await work(reviews, (call, { kill }) => (call === 'receive 3' ? kill() : undefined));
  expect([killed.exit, next.exit, next.acknowledged]).toEqual([['SIGKILL', ''], [0, ''], idsOf(reviews)]);
});

test('a second SIGTERM ends a worker that is stuck', async () => {
  const { exit, acknowledged } = await work(newReviews(10), async (call, run) => {
    if (!call.startsWith('score')) return;
    // Signals that are sent together may count as one.
    while (run.isAlive()) await run.kill();
  });
  expect([exit, acknowledged]).toEqual([['SIGTERM', ''], []]);
});

test('with no arguments it brings its own services, and stops by itself', async () => {
  const { code, stdout, stderr } = await node(WORKER);
  const total = stdout.match(/(?<=^acknowledged )\d+$/gm).reduce((sum, count) => sum + Number(count), 0);
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(new RegExp(`busy[^]*SIGTERM[^]*stopped, with ${total} reviews stored\n$`));
});
