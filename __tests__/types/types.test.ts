import { node } from '../support/processes';

test('the built declarations infer what the *.types.ts files say, and refuse the calls that they mark', async () => {
  expect(await node(['node_modules/typescript/bin/tsc', '--project', __dirname])).toEqual({
    code: 0,
    stdout: '',
    stderr: '',
  });
});
