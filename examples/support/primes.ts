/** Counts primes by trial division, which blocks its thread, and yields the running count `steps` times. */
export function* countPrimes(limit: number, steps: number): Generator<{ upTo: number; primes: number }> {
  let primes = 0;
  for (let step = 1, n = 2; step <= steps; step++) {
    const upTo = Math.round((limit * step) / steps);
    for (; n <= upTo; n++) if (isPrime(n)) primes++;
    yield { upTo, primes };
  }
}

function isPrime(n: number): boolean {
  for (let divisor = 2; divisor * divisor <= n; divisor++) if (n % divisor === 0) return false;
  return true;
}
