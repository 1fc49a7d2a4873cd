import process from 'node:process';
import { parentPort, workerData } from 'node:worker_threads';
import { setTimeout as sleep } from 'node:timers/promises';
import { append, deferred, fail, just, servePublisher } from 'rx-combine';

const counts = { read: 0, closed: 0 };

const SOURCES = {
  *endless() {
    try {
      for (let n = 0; ; n++) {
        counts.read++;
        yield n;
      }
    } finally {
      counts.closed++;
    }
  },
  counts: () => just(counts),
  failure: () => fail(Object.assign(new Error('over the limit'), { name: 'QuotaError', code: 7, retry() {} })),
  uncloneable: () => [1, () => {}, 3],
  exit: () => just('last words').pipe(append(deferred(() => process.exit(3)))),
  crash: () => sleep(1).then(() => new Promise(() => process.nextTick(JSON.parse, '{'))),
};

parentPort.on('message', (message) => message === 'ping' && parentPort.postMessage('pong'));
await sleep(workerData ?? 0);
servePublisher(parentPort, (name) => SOURCES[name]());
