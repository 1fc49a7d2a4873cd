// The two far ends of the live feed: where its trades come from, and who reads them.
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { compactMap, decode, lines, publisher } from 'rx-combine';
import { WebSocketServer } from 'ws';
import { type LocalServer, start } from './listen.js';

export interface Trade {
  symbol: string;
  /** Counts from 1 for each symbol. */
  sequence: number;
  position?: number;
}

const SYMBOLS = ['ACME', 'BOLT', 'COGS', 'DYNE'];
/** Makes the feed larger than the sockets' own buffers, so that a stall is felt. */
const PADDING = 'x'.repeat(2000);

/** Sends `count` trades to each WebSocket, as fast as it takes them. */
export function startExchange(count: number): Promise<LocalServer> {
  const server = createServer();
  new WebSocketServer({ server }).on('connection', async (socket) => {
    for (let n = 0; n < count; n++) {
      const trade = { symbol: SYMBOLS[n % SYMBOLS.length], sequence: Math.floor(n / SYMBOLS.length) + 1, PADDING };
      await new Promise((sent) => socket.send(JSON.stringify(trade), sent));
    }
    socket.close(1000);
  });
  return start(server);
}

/** A client of the feed. It can stall after some trades, and then go on or leave. */
export async function follow(url: string, { stallsAt = Infinity, leaves = false } = {}): Promise<string> {
  const trades = publisher((await fetch(url)).body ?? []).pipe(
    lines(),
    compactMap((line) => line.match(/^data: (.*)/)?.[1]),
    decode((json) => json as Trade),
  );
  const latest = new Map<string, number>();
  let [received, misplaced] = [0, 0];
  for await (const { symbol, sequence, position } of trades) {
    if (sequence !== (latest.get(symbol) ?? 0) + 1 || position !== sequence) misplaced++;
    latest.set(symbol, sequence);
    if (++received !== stallsAt) continue;
    await sleep(500);
    if (leaves) break;
  }
  return `client: ${new URL(url).pathname} got ${received} trades, ${misplaced} out of order`;
}
