import { once } from 'node:events';
import { createServer } from 'node:http';

/** A real HTTP server on loopback for the length of a test file. `open` counts the requests that it has not closed. */
export function useServer(handle) {
  const state = { url: '', requests: 0, open: 0 };
  const server = createServer((request, response) => {
    state.requests++;
    state.open++;
    response.on('close', () => state.open--);
    handle(request, response);
  });
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    state.url = `http://127.0.0.1:${server.address().port}`;
  });
  beforeEach(() => void (state.requests = 0));
  afterAll(() => server.close().closeAllConnections());
  return state;
}
