import { execFile } from 'node:child_process';
import { root } from './index';

export function run(command, args, options = {}) {
  return new Promise((resolve) => {
    execFile(command, args, { cwd: root, timeout: 55_000, ...options }, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

export const node = (args, options = {}) => run(process.execPath, args, options);
