// Node's module hooks. `module.register` loads this file by its path, in a thread of its own.
import type { ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { redirect, type Redirects } from './redirect';

let redirects: Redirects;

export function initialize(data: Redirects): void {
  redirects = data;
}

export const resolve: ResolveHook = (name, context, nextResolve) => {
  const importer = context.parentURL?.startsWith('file:') ? fileURLToPath(context.parentURL) : undefined;
  const file = redirect(redirects, name, importer);
  return file ? { url: pathToFileURL(file).href, shortCircuit: true } : nextResolve(name, context);
};
