/** Node's own `process`. A polyfill does not count, nor the one in Next's edge sandbox, whose methods all throw. */
export function nodeProcess(): NodeJS.Process | undefined {
  const { process } = globalThis as Partial<typeof globalThis>;
  return process?.versions?.node ? process : undefined;
}
