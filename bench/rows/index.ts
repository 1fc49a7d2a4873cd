import type { Row } from '../row.js';

/** The rows by name. They load on use, which keeps the peers out of the process that starts the measurements. */
export const ROWS: Record<string, () => Promise<Row>> = {
  unlimited: async () => (await import('./chain.js')).unlimited,
  single: async () => (await import('./chain.js')).single,
  flatMap: async () => (await import('./combining.js')).flatMap,
  flatMapArray: async () => (await import('./combining.js')).flatMapArray,
  churn: async () => (await import('./subjects.js')).churn,
  fanOut: async () => (await import('./subjects.js')).fanOut,
  cancel: async () => (await import('./subjects.js')).cancel,
  zip: async () => (await import('./combining.js')).zip,
  receiveOn: async () => (await import('./scheduling.js')).receiveOn,
  values: async () => (await import('./chain.js')).values,
  file: async () => (await import('./file.js')).file,
};
