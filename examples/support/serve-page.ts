import { fileURLToPath } from 'node:url';
import { context } from 'esbuild';

/** Bundles and serves a folder of examples/ until the process is stopped. */
export async function servePage(folder: string, entryPoints: string[]): Promise<void> {
  const page = fileURLToPath(new URL(`../../../examples/${folder}/`, import.meta.url));
  const bundler = await context({
    absWorkingDir: page,
    entryPoints,
    outdir: 'bundle',
    bundle: true,
    format: 'esm',
    sourcemap: true,
    write: false,
  });
  const { port } = await bundler.serve({ host: '127.0.0.1', servedir: page });
  // The server is a process of esbuild's, which could otherwise outlive this one.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void bundler.dispose().finally(process.exit));
  console.log(`Open http://127.0.0.1:${port}/ and press Ctrl+C here when you are done.`);
}
