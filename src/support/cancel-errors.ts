/** Whether `error` is one of those by which Node and its libraries say no more than that they were stopped. */
export function isCancelError(error: unknown): boolean {
  const { name, code } = Object(error) as { name?: unknown; code?: unknown };
  return name === 'AbortError' || code === 'ERR_STREAM_PREMATURE_CLOSE';
}
