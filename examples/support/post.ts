class StatusError extends Error {
  constructor(
    url: string,
    readonly status: number,
  ) {
    super(`${new URL(url).pathname} answered ${status}`);
  }
}

/** Sends JSON, and returns the JSON of the answer. */
export async function post<T>(url: string, body: unknown, signal: AbortSignal | null = null): Promise<T> {
  const response = await fetch(url, { method: 'POST', body: JSON.stringify(body), signal });
  const answer = await response.text();
  if (!response.ok) throw new StatusError(url, response.status);
  return JSON.parse(answer) as T;
}

/** Whether another try may help: the server was busy, or the connection broke. */
export function isTransient(error: unknown): boolean {
  if (error instanceof StatusError) return error.status === 429 || error.status >= 500;
  return error instanceof TypeError && error.cause !== undefined;
}
