import { parentPort } from 'node:worker_threads';
import { servePublisher } from 'rx-combine';
import { countPrimes } from './primes.js';

if (parentPort) servePublisher(parentPort, (limit: number) => countPrimes(limit, 3));
