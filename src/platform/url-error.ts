import { shareInstances } from '../core/interop/copies';
import { messageOf } from '../support/format';

/** Swift's names for the faults that `fetch` lets us tell apart. A browser hides most network faults as `unknown`. */
export type URLErrorCode =
  'timedOut' | 'cancelled' | 'cannotFindHost' | 'cannotConnectToHost' | 'networkConnectionLost' | 'badURL' | 'unknown';

/** For each of our codes, those that Node gives it. */
const NODE_CODES: Record<URLErrorCode, string[]> = {
  timedOut: ['ETIMEDOUT', 'UND_ERR_CONNECT_TIMEOUT', 'UND_ERR_HEADERS_TIMEOUT', 'UND_ERR_BODY_TIMEOUT'],
  cancelled: [],
  cannotFindHost: ['ENOTFOUND', 'EAI_AGAIN'],
  cannotConnectToHost: ['ECONNREFUSED', 'EHOSTUNREACH', 'ENETUNREACH', 'EADDRNOTAVAIL'],
  networkConnectionLost: ['ECONNRESET', 'EPIPE', 'UND_ERR_SOCKET', 'UND_ERR_RES_CONTENT_LENGTH_MISMATCH'],
  badURL: ['ERR_INVALID_URL'],
  unknown: [],
};

/**
 * A request got no response, or lost it midway. `cause` is the error from `fetch`, or the reason of the signal that
 * aborted it. A message that is a code sets the code too, so Swift's `URLError(.timedOut)` is `new URLError('timedOut')`.
 */
export class URLError extends Error {
  override readonly name = 'URLError';
  readonly code: URLErrorCode;

  constructor(message?: string, options?: ErrorOptions & { code?: URLErrorCode }) {
    super(message, options);
    this.code = options?.code ?? (Object.hasOwn(NODE_CODES, this.message) ? (this.message as URLErrorCode) : 'unknown');
  }
}
shareInstances('URLError', URLError);

/** What a rejection of `fetch` means. The address stays out of the result, as it may hold a secret. */
export function toURLError(cause: unknown, address: string, signal?: AbortSignal | null): URLError {
  // A stub of `fetch` may reject with the very error that a test expects.
  if (cause instanceof URLError && !signal?.aborted) return cause;
  const fault = faultOfAddress(address);
  // The error from `fetch` quotes the address, password and all, so it is left behind.
  if (fault) return new URLError(`The request failed: ${fault}`, { code: 'badURL' });

  const reason: unknown = signal?.aborted ? signal.reason : cause;
  const root = ((reason as Error | undefined)?.cause ?? reason) as { name?: string; code?: string } | undefined;
  const codes = Object.keys(NODE_CODES) as URLErrorCode[];
  const networkCode = codes.find((code) => NODE_CODES[code].includes(root?.code ?? ''));
  const abortCode = root?.name === 'TimeoutError' ? 'timedOut' : 'cancelled';
  const code = signal?.aborted ? abortCode : (networkCode ?? 'unknown');
  return new URLError(`The request failed: ${messageOf(root) || messageOf(reason)}`, { cause: reason, code });
}

function faultOfAddress(address: string): string | undefined {
  try {
    const { username, password } = new URL(address, globalThis.location?.href);
    return username || password ? 'its URL holds credentials. Send them in an Authorization header' : undefined;
  } catch {
    return 'its URL is not valid';
  }
}
