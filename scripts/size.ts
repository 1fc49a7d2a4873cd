// Checks what the library adds to a user's bundle: minified and gzipped, without RxJS.
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { rollup } from 'rollup';
import { minify } from 'terser';

// Neither goal is reached (docs/performance.md says why), so the check is against a ceiling just above today's size.
const BUNDLES = [
  { names: '{ publisher, map, filter }', goal: 3000, ceiling: 3400 },
  { names: '*', goal: 12_000, ceiling: 14_700 },
];

for (const { names, goal, ceiling } of BUNDLES) {
  const bytes = await sizeOf(`export ${names} from ${JSON.stringify(resolve('dist/esm/index.js'))};`);
  const verdict = (limit: number): string => (bytes > limit ? `${bytes - limit} over` : 'within');
  console.log(
    `${names}: ${bytes} bytes; ${verdict(goal)} the goal of ${goal}, ${verdict(ceiling)} the ceiling of ${ceiling}`,
  );
  if (bytes > ceiling) process.exitCode = 1;
}

async function sizeOf(entry: string): Promise<number> {
  const bundle = await rollup({
    input: 'entry',
    external: /^rxjs/,
    // What `sideEffects: false` tells a bundler.
    treeshake: { moduleSideEffects: false },
    plugins: [
      { name: 'entry', resolveId: (id) => (id === 'entry' ? id : null), load: (id) => (id === 'entry' ? entry : null) },
    ],
  });
  const { output } = await bundle.generate({ format: 'es' });
  const { code = '' } = await minify(output[0].code, { module: true, compress: { passes: 2 } });
  return gzipSync(code, { level: 9 }).length;
}
