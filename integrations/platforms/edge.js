// Runs a bundle in the sandbox that Next makes for middleware and edge routes, and prints its `results`.
import process from 'node:process';
import { getModuleContext } from 'next/dist/server/web/sandbox/context.js';

const { runtime, evaluateInContext } = await getModuleContext({
  moduleName: 'middleware',
  edgeFunctionEntry: { env: {} },
  onError: process.emitWarning,
  onWarning: process.emitWarning,
});
evaluateInContext(process.argv[2]);
process.stdout.write(await runtime.context.results);
