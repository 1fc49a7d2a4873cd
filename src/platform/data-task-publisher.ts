import { Subscription } from 'rxjs';
import { warnOfExtra } from '../diagnostics/arguments';
import type { Publisher } from '../core/publisher';
import { claim } from '../core/teardown/unopened';
import { task } from '../publishers/task';
import { onAbort } from '../support/abort';
import { check, hasMethod, isObject } from '../support/checks';
import { toURLError, URLError } from './url-error';

/** `Uint8Array<ArrayBuffer>`, which a `Blob` or a request's body must be, in words that TypeScript before 5.7 accepts. */
type Bytes = ReturnType<Uint8Array['slice']>;

/** What `dataTaskPublisher` publishes: the whole body, and the response for its status and headers. */
export interface DataTaskOutput<Data extends Uint8Array = Uint8Array> {
  data: Data;
  response: Response;
}

/**
 * `URLSession.dataTaskPublisher`, on `fetch`. Each subscription makes one request, and a cancel aborts it. Any HTTP
 * status is a value; only a network fault fails, with a `URLError`. A body that is a stream or a generator can be sent
 * once, so a second subscription fails with a `SourceConsumedError`.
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
): Publisher<DataTaskOutput<Bytes>, URLError> {
  warnOfExtra('dataTaskPublisher', 2, arguments);
  const request = hasMethod<Request>(input, 'clone') ? input : undefined;
  const ok = request || typeof input === 'string' || (isObject(input) && 'href' in input);
  check(ok, 'dataTaskPublisher', 'input', 'a string, URL or Request', input);
  check(isObject(init), 'dataTaskPublisher', 'init', 'an object', init);

  const load = async (cancelled: AbortSignal): Promise<DataTaskOutput<Bytes>> => {
    const options = copyOptions(init);
    if (isReadOnce(options.body)) claim(options.body);
    const signal = options.signal === undefined ? request?.signal : options.signal;
    const abort = new AbortController();
    const listening = abortWith([cancelled, signal], abort);
    try {
      // A request's body can be read once, and `retry` sends it again.
      const response = await fetch(request?.clone() ?? String(input), { ...options, signal: abort.signal });
      return { data: new Uint8Array(await response.arrayBuffer()), response };
    } catch (cause) {
      throw toURLError(cause, request?.url ?? String(input), signal);
    } finally {
      listening.unsubscribe();
    }
  };
  return task(load) as Publisher<DataTaskOutput<Bytes>, URLError>;
}

/** `fetch` reads inherited options and getters too, such as those of a `Request`, where a spread would miss them. */
function copyOptions(init: RequestInit): RequestInit {
  const given = (hasMethod<Request>(init, 'clone') ? init.clone() : init) as Record<string, unknown>;
  const options: Record<string, unknown> = {};
  // Jest's jsdom has no `Request`.
  for (const names of [given, globalThis.Request?.prototype]) {
    for (const name in names) if (given[name] !== undefined) options[name] = given[name];
  }
  return options;
}

function isReadOnce(body: unknown): body is object {
  // A publisher has `pipe` too, but no `on`, and can be read again.
  return ['next', 'getReader', 'on'].some((name) => hasMethod<Record<string, unknown>>(body, name));
}

// `AbortSignal.any` is missing from the first releases of Node 20.
function abortWith(signals: (AbortSignal | null | undefined)[], abort: AbortController): Subscription {
  const listening = new Subscription();
  for (const signal of signals) if (signal) listening.add(onAbort(signal, () => abort.abort(signal.reason)));
  return listening;
}
