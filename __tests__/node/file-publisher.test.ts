import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { filePublisher } from '../../src/node';
import { ended, finished, scratchFolder, sleep, until, watch } from '../support';

const folder = scratchFolder();
const texts = ({ values }) => values.map((bytes) => Buffer.from(bytes).toString());

function save(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

describe.each([
  [{}, ['abcde'], ['']],
  [{ chunkSize: 2 }, ['ab', 'cd', 'e'], []],
])('with %j', (options, chunks, chunksOfEmpty) => {
  test('it reads the file for each subscriber, from a path or a URL', async () => {
    const source = filePublisher(pathToFileURL(save('é 1.txt', 'abcde')), options);
    expect([texts(await ended(source)), texts(await ended(source, 1, 1))]).toEqual([chunks, chunks]);
    expect(texts(await ended(filePublisher(save('empty', ''), options)))).toEqual(chunksOfEmpty);
  });

  test('it opens the file at the first request', async () => {
    const name = `late ${chunks.length}`;
    const subscriber = watch(filePublisher(join(folder, name), options), 0);
    await sleep(10);
    save(name, 'abcde');
    subscriber.request(9);
    await until(() => subscriber.completion);
    expect([texts(subscriber), subscriber.completion]).toEqual([chunks, finished]);
  });

  test("it fails with Node's own error", async () => {
    expect((await ended(filePublisher(join(folder, 'missing'), options))).completion.error.code).toBe('ENOENT');
    expect((await ended(filePublisher(folder, options))).completion.error.code).toBe('EISDIR');
  });
});

test('a chunk is not read before it is requested', async () => {
  const subscriber = watch(filePublisher(save('changing', 'old old'), { chunkSize: 4 }), 1);
  await until(() => subscriber.values.length === 1);
  save('changing', 'new new');
  subscriber.request(9);
  await until(() => subscriber.completion);
  expect(texts(subscriber)).toEqual(['old ', 'new']);
});
