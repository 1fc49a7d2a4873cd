import { nodeProcess } from './node-process';

interface AsyncHooks {
  AsyncResource: new (type: string) => { runInAsyncScope(run: () => void): void };
}

interface Platform {
  /** An edge runtime has this in place of Node's modules. */
  AsyncLocalStorage?: { snapshot?(): Context };
  Zone?: { current?: { run(run: () => void): void } };
}

/** Runs a function, at once, in the context that it was made in. */
export type Context = (run: () => void) => void;

let hooks: AsyncHooks | undefined;

/**
 * The caller's `AsyncLocalStorage` context and zone.js zone. A timer or a promise keeps those by itself, but work that
 * waits in a queue would get the context of whoever serves the queue.
 */
export function currentContext(): Context {
  const platform = globalThis as Platform;
  // Asked for at run time, since an import would keep the package out of browsers. Node has this from 20.16.
  hooks ??= nodeProcess()?.getBuiltinModule?.('async_hooks') as AsyncHooks | undefined;
  const resource = hooks && new hooks.AsyncResource('rx-combine');
  const zone = platform.Zone?.current;
  const inZone: Context = (run) => (zone ? zone.run(run) : run());
  if (!resource) return platform.AsyncLocalStorage?.snapshot?.() ?? inZone;
  return (run) => resource.runInAsyncScope(zone ? () => inZone(run) : run);
}
