// Just enough of two wire protocols, on loopback, for the real drivers to read rows.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { range } from '../support';
import { load } from './platforms';

/** A TCP server for the length of a test file. */
function useTcpServer(serve) {
  const state = { port: 0 };
  const sockets = [];
  const server = createServer((socket) => {
    sockets.push(socket.on('error', () => {}));
    serve(socket);
  });
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    state.port = server.address().port;
  });
  afterAll(() => {
    server.close();
    sockets.forEach((socket) => socket.destroy());
  });
  return state;
}

/** Calls `receive` with each whole message. `lengthOf` reads a message's length from its first five bytes. */
function onMessages(socket, lengthOf, receive) {
  let buffer = Buffer.alloc(0);
  socket.on('data', (chunk) => {
    buffer = Buffer.concat([buffer, chunk]);
    while (buffer.length >= 5 && buffer.length >= lengthOf(buffer)) {
      const message = buffer.subarray(0, lengthOf(buffer));
      buffer = buffer.subarray(message.length);
      receive(message);
    }
  });
}

/**
 * Every query has endless rows of one column. Its text says what follows the first row: more rows (`busy`), silence
 * (`idle`), an error (`failing`), or the loss of the connection (`dead`).
 */
export const usePostgres = () =>
  useTcpServer((socket) => {
    let hasStarted = false;
    let state;
    let rows = 0;
    const send = (type, body = '') => {
      const message = Buffer.from(`${type}....${body}`, 'latin1');
      message.writeInt32BE(message.length - 1, 1);
      socket.write(message);
    };
    const execute = () => {
      if (rows++ === 0 || state === 'busy') {
        send('D', '\0\x01\0\0\0\x011');
        send('s');
      } else if (state === 'failing') send('E', 'SERROR\0C22012\0Mdivision by zero\0\0');
      else if (state === 'dead') socket.destroy();
    };
    const lengthOf = (bytes) => (hasStarted ? bytes.readInt32BE(1) + 1 : bytes.readInt32BE(0));
    onMessages(socket, lengthOf, (message) => {
      const type = hasStarted ? message.toString('latin1', 0, 1) : 'startup';
      hasStarted = true;
      // A server that is busy with a query reads nothing more.
      if (state === 'idle' && rows > 1) return;
      if (type === 'startup') send('R', '\0\0\0\0');
      if (type === 'startup' || type === 'S') send('Z', 'I');
      if (type === 'P') state = message.toString('latin1', 6).split('\0')[0];
      if (type === 'D') send('T', `\0\x01n\0${'\0'.repeat(18)}`);
      if (type === 'E') execute();
    });
  });

/** A collection has as many documents as its name says, and sends them 100 at a time. */
export const useMongo = () => {
  const { BSON } = load('mongodb');
  const cursors = [];
  const batchOf = (id, collection, field) => {
    const documents = cursors[id - 1].splice(0, 100);
    const openId = BSON.Long.fromInt(cursors[id - 1].length > 0 ? id : 0);
    return { cursor: { id: openId, ns: `a.${collection}`, [field]: documents } };
  };
  const answer = ({ find, getMore, collection }) => {
    if (find) return batchOf(cursors.push(range(Number(find)).map((n) => ({ n }))), find, 'firstBatch');
    if (getMore) return batchOf(Number(getMore), collection, 'nextBatch');
    return { isWritablePrimary: true, minWireVersion: 0, maxWireVersion: 21 };
  };
  // An OP_MSG is a header of 16 bytes, 4 of flags, the kind of its section, and a document.
  const HEAD = 21;
  return useTcpServer((socket) =>
    onMessages(
      socket,
      (bytes) => bytes.readInt32LE(0),
      (message) => {
        const body = BSON.serialize({ ok: 1, ...answer(BSON.deserialize(message.subarray(HEAD))) });
        const head = Buffer.alloc(HEAD);
        head.writeInt32LE(HEAD + body.length, 0);
        message.copy(head, 8, 4, 8);
        message.copy(head, 12, 12, 16);
        socket.write(Buffer.concat([head, body]));
      },
    ),
  );
};
