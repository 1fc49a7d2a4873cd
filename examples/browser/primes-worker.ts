import { servePublisher } from 'rx-combine';
import { countPrimes } from '../support/primes.js';

// Enough steps that a window of them is short, and so a cancel is heard soon.
servePublisher(self, (limit: number) => countPrimes(limit, 2000));
