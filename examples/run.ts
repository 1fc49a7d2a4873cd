// Lists the examples, or runs the one that is named.
import { readdirSync, readFileSync } from 'node:fs';

const sources = new URL('../../examples/', import.meta.url);
const names = readdirSync(sources)
  .filter((file) => file.endsWith('.ts') && file !== 'run.ts')
  .map((file) => file.slice(0, -'.ts'.length));
const [name] = process.argv.slice(2);

if (names.includes(name)) {
  await import(`./${name}.js`);
} else {
  if (name !== undefined) {
    console.error(`There is no example named '${name}'.`);
    process.exitCode = 1;
  }
  console.log('Run one of these with: npm run example NAME\n');
  for (const each of names) {
    const [summary] = readFileSync(new URL(`${each}.ts`, sources), 'utf8').split('\n');
    console.log(`  ${each.padEnd(22)}${summary.slice('// '.length)}`);
  }
}
