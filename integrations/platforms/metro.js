// Bundles `index.js` of the folder that it is given, with React Native's transformer and main fields.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import process from 'node:process';

const require = createRequire(import.meta.url);
const Metro = require('metro');
const { getDefaultConfig, mergeConfig } = require('metro-config');

const [projectRoot, out, packageExports] = process.argv.slice(2);
const tools = join(require.resolve('metro/package.json'), '../..');
const { FileStore } = require('metro-cache');

const config = mergeConfig(await getDefaultConfig(projectRoot), {
  projectRoot,
  watchFolders: [projectRoot, tools],
  maxWorkers: 1,
  cacheStores: [new FileStore({ root: join(projectRoot, '.cache') })],
  reporter: { update() {} },
  transformer: { babelTransformerPath: require.resolve('@react-native/metro-babel-transformer') },
  resolver: {
    useWatchman: false,
    blockList: [/\/node_modules\/next\//],
    nodeModulesPaths: [tools],
    resolverMainFields: ['react-native', 'browser', 'main'],
    unstable_conditionNames: ['react-native'],
    unstable_enablePackageExports: packageExports === 'true',
  },
});
await Metro.runBuild(config, { entry: 'index.js', out, platform: 'android', minify: false });
