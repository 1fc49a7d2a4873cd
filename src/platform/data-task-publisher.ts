import * as rx from 'rxjs';
import { fromFetch } from 'rxjs/fetch';
import { check, hasMethod, isObject } from '../support/checks';
import { messageOf } from '../support/format';
import { Publisher } from '../core/publisher';
import { just } from '../publishers/just';

/** A request got no response, or lost it midway. `cause` is the error from `fetch`. */
export class URLError extends Error {
  override readonly name = 'URLError';
}

/** What `dataTaskPublisher` publishes: the whole body, and the response for its status and headers. */
export interface DataTaskOutput {
  data: Uint8Array;
  response: Response;
}

/**
 * `URLSession.dataTaskPublisher`, on `fetch`. Each subscription makes one request, and a cancel aborts it. Any HTTP
 * status is a value; only a network fault fails, with a `URLError`.
 *
 * Demand: the request starts when the value is asked for.
 *
 * @example
 * dataTaskPublisher('data:,hello')
 *   .pipe(map(({ data, response }) => `${response.status}: ${data.length} bytes`), replaceError('offline'))
 *   .sink(console.log); // => 200: 5 bytes
 */
export function dataTaskPublisher(
  input: string | URL | Request,
  init: RequestInit = {},
): Publisher<DataTaskOutput, URLError> {
  const request = hasMethod<Request>(input, 'clone') ? input : undefined;
  const ok = request || typeof input === 'string' || (isObject(input) && 'href' in input);
  check(ok, 'dataTaskPublisher', 'input', 'a string, URL or Request', input);
  check(isObject(init), 'dataTaskPublisher', 'init', 'an object', init);

  const selector = async (response: Response): Promise<DataTaskOutput> => ({
    data: new Uint8Array(await response.arrayBuffer()),
    response,
  });
  const load = rx.pipe(
    // A request's body can be read once, and `retry` sends it again.
    rx.switchMap(() => fromFetch(request?.clone() ?? String(input), { signal: request?.signal, ...init, selector })),
    rx.catchError((cause: Error) => {
      // The address stays out of the message, as it may hold a secret.
      throw new URLError(`The request failed: ${messageOf(cause?.cause ?? cause) || messageOf(cause)}`, { cause });
    }),
  );
  return Publisher.define((credit) => load(just(input).open(credit)));
}
