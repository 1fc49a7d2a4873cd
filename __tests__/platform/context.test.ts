import { AsyncLocalStorage } from 'node:async_hooks';
import { EventEmitter } from 'node:events';
import { Writable } from 'node:stream';
import { MessageChannel } from 'node:worker_threads';
import * as C from '../../src';
import { writeTo } from '../../src/node';
import { ended, range, sleep } from '../support';

const user = new AsyncLocalStorage();
const whose = C.map(() => user.getStore());
const three = (name) => [name, name, name];

test.each([
  ['subscriber', C.flatMap((value) => C.just(value), { maxPublishers: 1 })],
  ['sender', C.map(String)],
])("an event comes in its %s's context, as demand is limited or not", (name, limit) => {
  const [emitter, values] = [new EventEmitter(), []];
  const source = C.eventPublisher(emitter, 'n').pipe(whose, limit);
  user.run('subscriber', () => source.sink((value) => values.push(value)));
  user.run('sender', () => emitter.emit('n'));
  expect(values).toEqual([name]);
});

test('each end of a port keeps its own context', async () => {
  const { port1, port2 } = user.run('maker', () => new MessageChannel());
  const server = user.run('server', () => C.servePublisher(port1, () => C.publisher(range(3)).pipe(whose)));
  const remote = C.portPublisher(port2).pipe(C.map((name) => `${name} ${user.getStore()}`));
  const clients = await Promise.all(['ada', 'bob'].map((name) => user.run(name, () => ended(remote))));
  server.cancel();
  expect(clients.map(({ values }) => values)).toEqual([three('server ada'), three('server bob')]);
});

test('two users who write to one stream each keep their context', async () => {
  const written = [];
  const write = (value, _, done) => setTimeout(done, 1, void written.push(value));
  const log = new Writable({ objectMode: true, highWaterMark: 1, write });
  const report = () => writeTo(C.publisher(range(3)).pipe(whose), log, { end: false });
  await Promise.all(['ada', 'bob'].map((name) => user.run(name, report)));
  expect(written.sort()).toEqual([...three('ada'), ...three('bob')]);
});

test.each([undefined, { highWaterMark: 0 }])("a web stream with %j runs in its maker's context", async (strategy) => {
  const stream = user.run('maker', () => C.toReadableStream(C.publisher(range(3)).pipe(whose), strategy));
  const slowly = C.asyncMap((name) => sleep(2).then(() => name));
  expect((await user.run('reader', () => ended(C.publisher(stream).pipe(slowly)))).values).toEqual(three('maker'));
});
