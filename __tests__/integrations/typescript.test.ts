import { join } from 'node:path';
import { root } from '../support';
import { node } from '../support/processes';

const COMPILERS = {
  '5.4': 'integrations/typescript/node_modules/typescript-5.4',
  '5.9': 'integrations/typescript/node_modules/typescript-5.9',
  current: 'node_modules/typescript',
};

describe.each(Object.entries(COMPILERS))('TypeScript %s', (_, folder) => {
  test.each(['es2022,dom', 'es2022,dom,dom.iterable,dom.asynciterable'])('compiles a program with %s', async (lib) => {
    const project = join(__dirname, 'typescript/tsconfig.json');
    const result = await node([join(root, folder, 'bin/tsc'), '--project', project, '--lib', lib]);
    expect(result).toEqual({ code: 0, stdout: '', stderr: '' });
  });
});
