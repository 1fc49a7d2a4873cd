export interface Callbacks {
  keep(n: number): boolean;
  change(n: number): number;
  fold(sum: number, n: number): number;
}

export const MEASURED: Callbacks = { keep: (n) => n % 2 === 0, change: (n) => n + 1, fold: (sum, n) => (sum + n) | 0 };

/**
 * An application gives a library many callbacks, so the engine cannot inline any one of them. Each of these is written
 * out, because closures made by one factory would count as one function.
 */
export const WARM_UPS: Callbacks[] = [
  { keep: (n) => n % 3 !== 0, change: (n) => n * 2, fold: (sum, n) => sum ^ n },
  { keep: (n) => n > 10, change: (n) => n - 7, fold: (sum, n) => Math.max(sum, n) },
  { keep: (n) => (n & 4) === 0, change: (n) => n >> 1, fold: (sum, n) => (sum + n) % 1009 },
  { keep: (n) => n !== 5, change: (n) => n % 100, fold: (sum, n) => (sum - n) | 0 },
  { keep: (n) => n % 7 < 5, change: (n) => n | 1, fold: (sum, n) => (sum * 3 + n) & 0xffff },
];
