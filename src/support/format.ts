/** A value for a log line: plain data as JSON, and anything else by its `toString`. */
export function format(value: unknown): string {
  try {
    const text = String(value);
    return Array.isArray(value) || text === '[object Object]' ? JSON.stringify(value) : text;
  } catch {
    return Object.prototype.toString.call(value);
  }
}

export function messageOf(error: unknown): string {
  return (error as Error | undefined)?.message ?? format(error);
}
