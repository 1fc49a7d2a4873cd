export const RETRIES = 3;
const FIRST_WAIT_MS = 10;

/** The server answered, and did not take the batch. */
export class Refusal extends Error {
  constructor(readonly response: Response) {
    super(`The server answered ${response.status}`);
  }
}

/** The same request would get the same 400. With no answer there is no telling, and the idempotency key makes it safe. */
export function isWorthRetrying(error: unknown): boolean {
  if (!(error instanceof Refusal)) return true;
  const { status } = error.response;
  return status === 408 || status === 429 || status >= 500;
}

/** As long as the server's `Retry-After` says, in seconds or as a date, and otherwise twice as long each time. */
export function retryWait(attempt: number, error: unknown): number {
  const header = (error instanceof Refusal && error.response.headers.get('retry-after')) || '';
  const asked = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return asked >= 0 ? asked : FIRST_WAIT_MS * 2 ** (attempt - 1);
}
