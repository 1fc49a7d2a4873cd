// Hermes has no such symbol, and Babel then gives its async generators and `for await` this key.
export const asyncIterator: typeof Symbol.asyncIterator = Symbol.asyncIterator ?? '@@asyncIterator';
