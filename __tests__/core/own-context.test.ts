import { AsyncLocalStorage } from 'node:async_hooks';
import * as rx from 'rxjs';
import * as C from '../../src';
import { boom, range, reported, sleep, until, watch } from '../support';

const user = new AsyncLocalStorage();
const whoRuns = () => C.asyncMap(async () => (await sleep(), user.getStore()));
const queued = () => C.buffer({ size: 9, prefetch: 'byRequest' });

test.each([
  ['a Channel', () => new C.Channel(), whoRuns],
  ['a Channel with no limit on demand', () => new C.Channel(), () => C.map(() => user.getStore())],
  ['a buffered subject', () => new C.PassthroughSubject(), () => C.compose(queued(), whoRuns())],
  ['a ReplaySubject', () => new C.ReplaySubject(9), whoRuns],
  ["RxJS's Subject", () => new rx.Subject(), whoRuns],
])("the jobs of %s run in the subscriber's context", async (_, create, stage) => {
  const input = create();
  const { values } = user.run('worker', () => watch(input.pipe(stage())));
  for (const sender of ['a', 'b', 'c']) user.run(sender, () => (input.send ?? input.next).call(input, sender));
  await until(() => values.length === 3);
  expect(values).toEqual(['worker', 'worker', 'worker']);
});

test.each([
  ['broadcast', () => C.broadcast({ subscribers: 2, size: 1 })],
  ['share', () => C.compose(C.delay(1), C.share())],
])('each branch of %s keeps its context, and upstream stays in one', async (_, sharing) => {
  const upstream = new Set();
  const shared = C.publisher(range(5)).pipe(
    C.map(() => upstream.add(user.getStore())),
    sharing(),
  );
  const [a, b] = [C.compose(C.buffer({ size: 9, prefetch: 'keepFull' }), whoRuns()), C.map(() => user.getStore())].map(
    (stage, i) => user.run('ab'[i], () => watch(shared.pipe(stage))),
  );
  await until(() => a.completion && b.completion);
  expect([a.values.join(''), b.values.join(''), upstream.size]).toEqual(['aaaaa', 'bbbbb', 1]);
});

test('a request, or a Future, from elsewhere wakes the pipeline in its own context', () => {
  let resolve;
  const sources = [C.just(1), new C.Future((settle) => (resolve = settle))];
  const [asked, waiting] = sources.map((source, demand) =>
    user.run('owner', () => watch(source.pipe(C.map(() => user.getStore())), demand)),
  );
  user.run('stranger', () => [asked.request(1), resolve(1)]);
  expect([asked.values, waiting.values]).toEqual([['owner'], ['owner']]);
});

test('a subscriber that has thrown keeps its context', async () => {
  const seen = [];
  let subscription;
  const source = C.publisher([1, 2]).pipe(C.map(() => seen.push(user.getStore())));
  user.run('owner', () =>
    source.subscribe({
      receiveSubscription: (given) => (subscription = given),
      receive() {
        if (seen.length === 1) throw boom;
      },
      receiveCompletion() {},
    }),
  );
  user.run('stranger', () => [subscription.request(1), subscription.request(1)]);
  expect([seen, await reported()]).toEqual([['owner', 'owner'], [boom]]);
});

test("a subject calls a sink in its sender's context, as RxJS's does", () => {
  const subject = new C.PassthroughSubject();
  const values = [];
  user.run('owner', () => subject.sink(() => values.push(user.getStore())));
  user.run('sender', () => subject.send());
  expect(values).toEqual(['sender']);
});
