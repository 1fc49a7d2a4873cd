import { asyncMap, collect, decode, type DecodingError, fail, flatMap, just, map, perKey } from 'rx-combine';
import { type Publisher, rateLimit, RateLimiter, readAhead } from 'rx-combine';
import { typeOf } from './exactly.js';

type Row = { id: string; size: number };
declare const rows: Publisher<Row, 'offline'>;

typeOf(
  rows.pipe(
    perKey(
      (row) => row.id,
      (same, id) =>
        same.pipe(
          collect(2),
          map((batch) => id.repeat(batch[0].size)),
        ),
    ),
  ),
).publishes<string, 'offline'>();
typeOf(
  rows.pipe(
    perKey(
      (row) => row.size,
      (same) => same.pipe(flatMap(() => fail(new RangeError()))),
    ),
  ),
).publishes<never, 'offline' | RangeError>();
typeOf(rows.pipe(readAhead(16), rateLimit(new RateLimiter(9, 1), { cost: (row) => row.size }))).publishes<
  Row,
  'offline'
>();
typeOf(rows.pipe(rateLimit(9, 1, { cost: (row) => row.size }))).publishes<Row, 'offline'>();
typeOf(rows.pipe(asyncMap(async (row) => row.size, { onError: (_, row) => row.id }))).publishes<number, unknown>();
typeOf(just('1').pipe(decode(Number, { onError: (error) => error.position }))).publishes<number, DecodingError>();

// These compiled before decode and acquire took options.
[Number].map(decode);
[AbortSignal.abort()].map(new RateLimiter(1, 1).acquire);
