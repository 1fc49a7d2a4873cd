import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

export interface LocalServer extends Disposable {
  url: string;
}

export interface Answer {
  status?: number;
  json?: unknown;
}

/** Starts an HTTP server on a free loopback port. Declare it with `using`, and it closes at the end of the scope. */
export async function listen(
  answer: (request: { path: string; body: string }) => Answer | Promise<Answer>,
): Promise<LocalServer> {
  const server = createServer(async (request, response) => {
    try {
      const { status = 200, json = null } = await answer({ path: request.url ?? '/', body: await text(request) });
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(json));
    } catch (error) {
      response.writeHead(500).end(String(error));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    [Symbol.dispose]: () => server.close().closeAllConnections(),
  };
}
