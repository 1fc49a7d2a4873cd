import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

export interface LocalServer extends Disposable {
  url: string;
}

export interface Question {
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
}

/** A reply, or `'hang up'` to cut the connection in place of one. */
export type Answer = { status?: number; headers?: Record<string, string>; json?: unknown } | 'hang up';

/** Starts a JSON server on a free loopback port. Declare it with `using`, and it closes at the end of the scope. */
export function listen(answer: (question: Question) => Answer | Promise<Answer>): Promise<LocalServer> {
  return start(
    createServer(async (request, response) => {
      try {
        const reply = await answer({ path: request.url ?? '/', headers: request.headers, body: await text(request) });
        if (reply === 'hang up') return void response.destroy();
        const { status = 200, headers, json = null } = reply;
        response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(json));
      } catch (error) {
        response.writeHead(500).end(String(error));
      }
    }),
  );
}

export async function start(server: Server): Promise<LocalServer> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    [Symbol.dispose]: () => server.close().closeAllConnections(),
  };
}
