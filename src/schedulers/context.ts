interface AsyncHooks {
  AsyncResource: new (type: string) => { runInAsyncScope(run: () => void): void };
}

interface Platform {
  process?: { getBuiltinModule?(name: string): unknown };
  Zone?: { current?: { run(run: () => void): void } };
}

let hooks: AsyncHooks | undefined;

/**
 * Ties `run` to the caller's `AsyncLocalStorage` context and zone.js zone. A timer does that by itself, but jobs that
 * share a turn would all get the context of the first.
 */
export function inThisContext(run: () => void): () => void {
  const platform = globalThis as Platform;
  // Asked for at run time, since an import would keep the package out of browsers. Node has this from 20.16.
  hooks ??= platform.process?.getBuiltinModule?.('async_hooks') as AsyncHooks | undefined;
  const resource = hooks && new hooks.AsyncResource('DispatchQueue');
  const zone = platform.Zone?.current;
  const inZone = zone ? (): void => zone.run(run) : run;
  return resource ? () => resource.runInAsyncScope(inZone) : inZone;
}
