import * as C from '../../src';
import { respondByState, testLeaving } from '../teardown/ways-to-leave';
import { boom, ended, finished, until, warned } from '../support';
import { useServer } from '../support/server';
import { useMongo, usePostgres } from './database-servers';
import { load } from './platforms';

describe("the body of undici's request", () => {
  const server = useServer(respondByState);
  testLeaving(async (state) => (await load('undici').request(`${server.url}/${state}`)).body);
});

describe('pg-query-stream', () => {
  const server = usePostgres();
  const [{ Client }, QueryStream] = [load('pg'), load('pg-query-stream')];
  async function query(state) {
    const client = new Client({ host: '127.0.0.1', port: server.port, user: 'test', ssl: false });
    await client.on('error', () => {}).connect();
    return client.query(new QueryStream(state, [], { batchSize: 1 }));
  }

  testLeaving(query, ['idle']);

  test('a loop that leaves it on a dead connection goes on with a warning', async () => {
    const rows = await query('dead');
    for await (const row of C.publisher(rows)) {
      await until(() => rows.destroyed);
      if (row) break;
    }
    expect(warned()).toEqual(['cleanup values']);
  });

  test('idleTimeout does not wait behind a query that is still running', async () => {
    const loop = async () => {
      for await (const row of C.publisher(await query('idle')).pipe(C.idleTimeout(300))) void row;
    };
    await expect(loop()).rejects.toMatchObject({ name: 'TimeoutError' });
    expect(warned()).toEqual([]);
  });
});

describe('a MongoDB cursor', () => {
  const server = useMongo();
  let client;
  beforeAll(() => {
    client = new (load('mongodb').MongoClient)(`mongodb://127.0.0.1:${server.port}`, { serverApi: '1' });
  });
  afterAll(() => client.close());

  const find = (count) => client.db('a').collection(`${count}`).find();
  function uploading(source) {
    let uploads = 0;
    const upload = async (batch) => (++uploads === 2 ? Promise.reject(boom) : batch.length);
    return ended(source.pipe(C.collect(10), C.flatMap(upload, { maxPublishers: 1 }), C.retry(3)));
  }

  test.each([20, 50, 500])('of %i rows fails a retry, with the first failure as the cause', async (count) => {
    const { values, completion } = await uploading(C.publisher(find(count)));
    expect([values, completion.error?.name, completion.error?.cause]).toEqual([[10], 'SourceConsumedError', boom]);
  });

  test('inside deferred, is retried whole', async () => {
    const { values, completion } = await uploading(C.deferred(() => find(500)));
    expect([values.length, completion]).toEqual([51, finished]);
  });

  test('can be read after a look ahead', async () => {
    const cursor = find(150);
    await cursor.hasNext();
    expect((await ended(C.publisher(cursor))).values).toHaveLength(150);
  });

  test('can be read again once it is rewound', async () => {
    const cursor = find(150);
    const source = C.publisher(cursor).pipe(C.count());
    expect((await ended(source)).values).toEqual([150]);
    expect((await ended(source)).completion.error.name).toBe('SourceConsumedError');
    cursor.rewind();
    expect((await ended(source)).values).toEqual([150]);
  });
});
