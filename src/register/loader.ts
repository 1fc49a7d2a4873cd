import Module, { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as DropIn from '../rxjs';
import * as hooks from './hooks';
import { isDependency, redirect, type Redirects, tryResolve } from './redirect';

/** What Node's types leave out: `registerHooks` came in 22.15, and until then `require` had no public hook. */
interface Hookable {
  registerHooks?(hooks: { resolve: unknown }): void;
  _resolveFilename(name: string, parent?: { filename?: string | null }, ...rest: unknown[]): string;
}

const hookable = Module as unknown as Hookable;
const ownRequire = createRequire(import.meta.url);
const ownFolder = join(ownRequire.resolve('rx-combine/package.json'), '../dist/');
const installed = Symbol.for('rx-combine.loader');

/**
 * Makes the program's own imports of RxJS load the drop-in, and returns that.
 *
 * `import` gets the CommonJS build too. RxJS is CommonJS on Node, so programs say `import rx from 'rxjs'`, which our
 * ESM build has no export for.
 */
export function switchToDropIn(): typeof DropIn {
  if (!Reflect.has(Module, installed)) {
    installHooks(findRedirects());
    Reflect.set(Module, installed, true);
  }
  return ownRequire('rx-combine/rxjs');
}

function findRedirects(): Redirects {
  // A test runner's or a CLI's main script may have an RxJS of its own, which is not the program's.
  const script = tryResolve(resolve(process.argv[1] ?? '.'), import.meta.url);
  const importers = [...(script && !isDependency(script) ? [script] : []), resolve('index.js'), import.meta.url];
  const manifest = importers.map((importer) => tryResolve('rxjs/package.json', importer)).find(Boolean);
  if (!manifest) throw new Error(`rx-combine needs RxJS 7, and found none from ${process.cwd()}`);
  const { version } = ownRequire(manifest);
  if (!version.startsWith('7.')) throw new Error(`rx-combine needs RxJS 7, but ${manifest} is version ${version}`);
  const entries: Redirects['entries'] = new Map();
  for (const name of ['rxjs', 'rxjs/operators']) {
    const stock = createRequire(manifest).resolve(name);
    entries.set(name, { stock, dropIn: ownRequire.resolve(`rx-combine/${name}`) });
  }
  return { ownFolder, manifest, entries };
}

function installHooks(redirects: Redirects): void {
  if (hookable.registerHooks) {
    hooks.initialize(redirects);
    hookable.registerHooks({ resolve: hooks.resolve });
    return;
  }
  Module.register(pathToFileURL(join(ownFolder, 'esm/register/hooks.js')), { data: redirects });
  const resolveFilename = hookable._resolveFilename;
  hookable._resolveFilename = function (name, parent, ...rest) {
    return redirect(redirects, name, parent?.filename) ?? resolveFilename.call(this, name, parent, ...rest);
  };
}
