import { testSnippets } from '../package/snippets';
import { node } from '../support/processes';

const printed = (...lines) => ({ code: 0, stdout: `${lines.join('\n')}\n`, stderr: '' });
let compiled;
beforeAll(async () => void (compiled = await node(['node_modules/typescript/bin/tsc', '--project', 'integrations'])));

test("the programs compile against the frameworks' types", () =>
  expect(compiled).toEqual({ code: 0, stdout: '', stderr: '' }));

describe('NestJS', () => {
  let lines;
  beforeAll(async () => {
    const { code, stdout, stderr } = await node(['integrations/build/nest.js']);
    expect([code, stderr]).toEqual([0, '']);
    lines = stdout.trimEnd().split('\n');
  });

  test('a controller is paced, and its timeout interceptor answers 408', () =>
    expect(lines.slice(0, 2)).toEqual([
      '200 {"data":{"saved":2000,"mostHeld":200}}',
      '408 {"message":"Request Timeout","statusCode":408}',
    ]));

  test('@Sse cuts a slow client off, and writeTo sends it every event', () =>
    expect(lines.slice(2)).toEqual(['/sse cut off', '/events paced, and complete']));
});

test("Angular's toSignal follows a paced pipeline, and closes its source", async () => {
  expect(await node(['integrations/build/angular.js'])).toEqual(
    printed('page 0, read 1', 'page 1, read 2', 'page 2, read 3', 'closed'),
  );
});

test("a DispatchQueue's job runs in the zone that scheduled it", async () => {
  expect(await node(['integrations/build/zones.js'])).toEqual(printed('ada', 'bob', '<root>'));
});

describe("the guide's lines for Angular and Vue", () => testSnippets({ needsFramework: true }));
