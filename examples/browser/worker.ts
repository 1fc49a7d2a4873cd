import { catchError, just, map, portPublisher, prepend, type Publisher, switchToLatest } from 'rx-combine';
import { byId, clicks } from './dom.js';

const LIMIT = 10_000_000;

export function showWorker(): void {
  const worker = new Worker('bundle/primes-worker.js', { type: 'module' });
  const count = (): Publisher<{ done: number; text: string }, never> =>
    portPublisher<{ upTo: number; primes: number }, Error>(worker, LIMIT).pipe(
      map(({ upTo, primes }) => ({
        done: upTo / LIMIT,
        text: `${primes.toLocaleString('en-US')} primes up to ${upTo.toLocaleString('en-US')}`,
      })),
      prepend([{ done: 0, text: 'Starting' }]),
      catchError((error) => just({ done: 0, text: error.message })),
    );

  clicks('compute')
    .pipe(map(count), switchToLatest())
    .sink(({ done, text }) => {
      byId<HTMLProgressElement>('progress').value = done;
      byId('primes').textContent = text;
    });
}
