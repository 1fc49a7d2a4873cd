// Runs the tests of public behaviour that each release came with against today's source and build.
//
//   npm run test:releases [-- [VERSION ...] [PATH ...]]      as in: npm run test:releases -- 0.2 operators/collect
import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { CORRECTED_RESULTS, LEFT_OUT, type ReleasedTest, RELEASES } from './releases.js';

/** The part of Jest's JSON report that is read here. */
interface FileReport {
  name: string;
  message: string;
  status: string;
  assertionResults: { fullName: string; status: string; failureMessages: string[] }[];
}

interface Outcome {
  version: string;
  file: string;
  name: string;
  failure: string | undefined;
}

const root = resolve('.');
const workFolder = join(root, 'build/releases');

const args = process.argv.slice(2);
const namedVersions = Object.keys(RELEASES).filter((version) => args.includes(version));
const versions = namedVersions.length > 0 ? namedVersions : Object.keys(RELEASES);
const paths = args.filter((arg) => !namedVersions.includes(arg));

const missing = versions.filter((version) => !hasCommit(RELEASES[version]));
if (missing.length > 0) {
  console.error(`This clone lacks the commits of ${missing.join(', ')}. Fetch them with \`git fetch --unshallow\`.`);
  process.exit(process.env.CI === 'true' ? 1 : 0);
}

console.log(`Running the tests of ${versions.join(', ')}. The results come at the end.`);
versions.forEach(checkOut);
const outcomes = runTests().filter((outcome) => !LEFT_OUT.some((entry) => covers(entry, outcome)));
const failures = outcomes.filter(({ failure }) => failure !== undefined);
const breaks = failures.filter((outcome) => !CORRECTED_RESULTS.some((entry) => covers(entry, outcome)));
const staleEntries = CORRECTED_RESULTS.flatMap((entry) =>
  entry.versions.filter((version) => isStale(entry, version)).map((version) => ({ ...entry, version })),
);

for (const { version, file, name, failure } of breaks)
  console.error(`BROKEN ${version} ${file}: ${name}\n${failure}\n`);
for (const { version, file, name } of staleEntries) {
  console.error(`STALE ${version} ${file}: '${name}' does not fail. Take it out of scripts/releases.ts.`);
}
console.log(
  `${versions.join(', ')}: ${outcomes.length - failures.length} passed, ` +
    `${failures.length - breaks.length} corrected, ${breaks.length} broken`,
);
if (outcomes.length === 0 || breaks.length > 0 || staleEntries.length > 0) process.exitCode = 1;

function hasCommit(commit: string): boolean {
  return spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`]).status === 0;
}

/** Puts a release's tests and examples in a folder where `rx-combine` is today's build. */
function checkOut(version: string): void {
  const cwd = join(workFolder, version);
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  const files = ['__tests__', 'examples', 'scripts', 'LICENSE'];
  const input = execFileSync('git', ['archive', RELEASES[version], ...files], { maxBuffer: Infinity });
  execFileSync('tar', ['-x'], { cwd, input });
  copyFileSync('tsconfig.json', join(cwd, 'tsconfig.json'));
  for (const name of ['dist', 'node_modules']) symlinkSync(join(root, name), join(cwd, name), 'junction');

  // Each release builds its examples in its own way.
  const manifest = execFileSync('git', ['show', `${RELEASES[version]}:package.json`], { encoding: 'utf8' });
  const { scripts } = JSON.parse(manifest) as { scripts: object };
  const today = JSON.parse(readFileSync('package.json', 'utf8')) as object;
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({ ...today, scripts }));
  execFileSync('npm', ['run', '--silent', 'build:programs'], { cwd });
}

function jestProjectOf(version: string): object {
  const tests = join(workFolder, version, '__tests__');
  const filesLeftOut = LEFT_OUT.filter(({ versions, name }) => versions.includes(version) && name === undefined);
  const ignored = ['browser/', 'integrations/', 'package/', ...filesLeftOut.map(({ file }) => file)];
  return {
    displayName: version,
    rootDir: root,
    roots: [tests],
    testMatch: ['**/*.test.ts'],
    testPathIgnorePatterns: ignored.map((path) => `/__tests__/${path}`),
    setupFilesAfterEnv: [join(tests, 'support/setup.ts')],
    testEnvironmentOptions: { globalsCleanup: 'off' },
    transform: { '\\.ts$': ['ts-jest', { tsconfig: { module: 'commonjs', rootDir: '.' } }] },
    moduleNameMapper: {
      // Released tests take the public `diagnostics` from where it was defined then.
      '^(?:\\.\\./)+src/core/diagnostics$': '<rootDir>/src',
      '^(?:\\.\\./)+src(/.*)?$': '<rootDir>/src$1',
    },
  };
}

function runTests(): Outcome[] {
  const configFile = join(workFolder, 'jest.config.json');
  const reportFile = join(workFolder, 'report.json');
  // Jest's own report would show each corrected result as a failure.
  const config = { projects: versions.map(jestProjectOf), maxWorkers: '100%', testTimeout: 60_000, reporters: [] };
  writeFileSync(configFile, JSON.stringify(config));
  rmSync(reportFile, { force: true });
  const options = ['--config', configFile, '--json', '--outputFile', reportFile];
  // `npm test` has run these properties on many more pipelines.
  const env = { PIPELINES: '200', ...process.env };
  spawnSync(process.execPath, ['node_modules/jest/bin/jest.js', ...options, ...paths], { env, stdio: 'inherit' });
  const { testResults } = JSON.parse(readFileSync(reportFile, 'utf8')) as { testResults: FileReport[] };
  return testResults.flatMap(outcomesOf);
}

function outcomesOf({ name: path, status, message, assertionResults }: FileReport): Outcome[] {
  const [version, , ...parts] = relative(workFolder, path).split(sep);
  const file = parts.join('/');
  const tests = assertionResults
    .filter((test) => test.status === 'passed' || test.status === 'failed')
    .map((test) => {
      const failure = test.status === 'failed' ? test.failureMessages.join('\n') : undefined;
      return { version, file, name: test.fullName, failure };
    });
  // A file can fail outside its tests, as when it cannot be loaded.
  const hasFailedByItself = status === 'failed' && tests.every(({ failure }) => failure === undefined);
  return hasFailedByItself ? [...tests, { version, file, name: 'the file itself', failure: message }] : tests;
}

function covers(entry: ReleasedTest, { version, file, name }: Outcome): boolean {
  return entry.versions.includes(version) && entry.file === file && name.startsWith(entry.name ?? '');
}

/** Whether an entry's tests were due to run, and none of them failed. */
function isStale(entry: ReleasedTest, version: string): boolean {
  const hasFileRun = outcomes.some((outcome) => outcome.version === version && outcome.file === entry.file);
  const wasDue = paths.length === 0 ? versions.includes(version) : hasFileRun;
  return wasDue && !failures.some((outcome) => outcome.version === version && covers(entry, outcome));
}
